// Shows "HELLO" on an LC75812 with libccb alone. These lines print what the chip would receive;
// for a real one, set and read your pins instead.

#include <cstdio>
#include <string_view>
#include <thread>

#include <ccb/bus.hpp>
#include <ccb/lc75812.hpp>

namespace {

class SleepingClock final : public ccb::Clock {
public:
    ccb::Time now() override { return std::chrono::steady_clock::now(); }
    void wait_until(ccb::Time time) override { std::this_thread::sleep_until(time); }
};

// A line of bytes for each transfer, the address first.
class PrintingLines final : public ccb::Lines {
public:
    void write(ccb::Levels levels) override {
        if (levels.cl && !last_.cl) {
            byte_ = (byte_ >> 1U) | (levels.di ? 0x80U : 0U);
            ++bits_;
            if (bits_ % 8 == 0) {
                std::printf(levels.ce ? " %02X" : "%02X:", byte_);
            }
        }
        if (last_.ce && !levels.ce) {
            std::puts("");
        }
        last_ = levels;
    }
    bool read_do() override { return true; }

private:
    ccb::Levels last_;
    unsigned byte_ = 0;
    unsigned bits_ = 0;
};

}  // namespace

int main() {
    namespace lc758xx = ccb::lc758xx;
    PrintingLines lines;
    SleepingClock clock;
    ccb::Bus bus(lines, clock);

    constexpr std::string_view text = "HELLO";
    bus.write(ccb::lc75812::set_display_technique({}));
    for (unsigned i = 0; i < text.size(); ++i) {
        bus.write(lc758xx::ram_write(lc758xx::Ram::dcram, i, static_cast<std::uint8_t>(text[i])));
    }
    bus.write(lc758xx::set_ac_address(0, 0));
    bus.write(lc758xx::set_display_contrast(/*ct=*/4, /*ctc=*/true));
    bus.write(lc758xx::display_on_off({.dg = (1U << text.size()) - 1, .m = true}));
}
