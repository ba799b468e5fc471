// How long updates keep the bus, on the real clock, against the least that the datasheets allow.

#include <iomanip>
#include <iostream>

#include "daemon/system_clock.hpp"
#include "tests/support/alone.hpp"
#include "tests/support/fake_clock.hpp"
#include "tests/support/samples.hpp"

namespace {

using namespace ccb;
using namespace std::chrono_literals;

class CostlyLines final : public Lines {
public:
    CostlyLines(test::FakeClock& clock, Duration cost) : clock_(clock), cost_(cost) {}

    void write(Levels /*levels*/) override { clock_.pass(cost_); }
    bool read_do() override { return true; }

private:
    test::FakeClock& clock_;
    Duration cost_;
};

struct Update {
    const char* name;
    const char* chip;
    Content from;
    Content to;
};

std::vector<Transfer> transfers_of(const Update& update) {
    const config::Panel panel = config::sample_config(update.chip).at(0);
    const std::unique_ptr<Driver> driver = panel.make_driver();
    const auto plan = [&](const Content& content, Doubt doubt) {
        return driver->plan({.picture = test::picture_of(*panel.options.glass, content)}, doubt);
    };
    plan(update.from, Doubt::start);
    std::vector<Transfer> transfers;
    for (const Step& step : plan(update.to, Doubt::none)) {
        transfers.insert(transfers.end(), step.transfers.begin(), step.transfers.end());
    }
    return transfers;
}

// Two half periods of 160 ns a clock and one each for CE's rise and fall, and the execution times
// between the transfers at 210 kHz.
Duration datasheet_minimum(const std::vector<Transfer>& transfers) {
    Duration least{};
    for (const Transfer& transfer : transfers) {
        least += (2 * transfer.clocks() + 2) * 160ns;
        least += &transfer == &transfers.back() ? 0ns : transfer.execution * 300 / 210;
    }
    return least;
}

Duration time_on_bus(const std::vector<Transfer>& transfers, Lines& lines, Clock& clock) {
    Bus bus(lines, clock);
    const Time start = clock.now();
    for (const Transfer& transfer : transfers) {
        bus.write(transfer);
    }
    return clock.now() - start;
}

double microseconds(Duration time) {
    return std::chrono::duration<double, std::micro>(time).count();
}

void print_row(const Update& update) {
    const std::vector<Transfer> transfers = transfers_of(update);
    test::FakeClock fake;
    SystemClock real;
    CostlyLines free_lines(fake, {});
    std::vector<Duration> times(501);
    std::ranges::generate(times, [&] { return time_on_bus(transfers, free_lines, real); });
    std::ranges::sort(times);
    const double median = microseconds(times[times.size() / 2]);
    const double least = microseconds(datasheet_minimum(transfers));
    unsigned clocks = 0;
    for (const Transfer& transfer : transfers) {
        clocks += transfer.clocks();
    }
    std::cout << std::fixed << std::setprecision(0) << "| " << update.name << " | " << clocks
              << " | " << least << " | " << median << " | " << std::setprecision(2)
              << median / least;
    for (const Duration cost : {1200ns, 17'000ns}) {
        CostlyLines lines(fake, cost);
        std::cout << " | " << std::setprecision(0)
                  << microseconds(time_on_bus(transfers, lines, fake));
    }
    std::cout << " |\n";
}

}  // namespace

int main() try {
    const auto picture = [](std::uint8_t first, std::uint8_t rest) {
        Content content{.image = Image{200, 16, std::vector<std::uint8_t>(400, rest)}};
        content.image->rows[0] = first;
        return content;
    };
    std::cout
        << "| update | clocks | minimum µs | measured µs | ratio | Pi 4 µs, modelled | Pi Zero "
           "µs, modelled |\n|---|--:|--:|--:|--:|--:|--:|\n";
    for (const Update& update :
         std::vector<Update>{{"one character", "lc75812", {"12:00:00"}, {"12:00:01"}},
                             {"a line, LC75812", "lc75812", {}, {"ABCDEFGHIJKLM"}},
                             {"a line, LC75818", "lc75818", {}, {"ABCDEFGHIJKLMNOP"}},
                             {"a line of new glyphs, LC75818", "lc75818", {}, {"БГДЖЗИЙЛПФЦЧШЩЪЫ"}},
                             {"one pixel, LC450210", "lc450210", {}, picture(0x80, 0)},
                             {"a whole picture, LC450210", "lc450210", {}, picture(0xFF, 0xFF)},
                             {"one digit, LC75853", "lc75853", {}, {"1"}}}) {
        print_row(update);
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
