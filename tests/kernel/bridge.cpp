// Plugs in a GPIO chip of the test module, and puts a simulated panel on its lines.
//
// usage: ccb-test-bridge LABEL irq|no-irq SLOWEST_SPI_HZ CONFIGURATION
//
// The configuration is JSON text, whose first panel says what to simulate. A second one is put on
// the same CL and DI. Each line of input, "press N", "release N", "turn N", "glitch" or "look", is
// answered with a snapshot. Its end unplugs the chip.

#include <array>
#include <iostream>
#include <span>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "daemon/simulation.hpp"
#include "daemon/snapshot.hpp"
#include "daemon/system_clock.hpp"
#include "tests/kernel/module/ccb_test_chip.h"

namespace {

using namespace ccb;

template <typename Result>
Result checked(Result result) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), "/dev/ccb-test-chip");
    }
    return result;
}

constexpr unsigned bit(unsigned offset) {
    return 1U << offset;
}

unsigned key_number(const std::string& word) {
    return static_cast<unsigned>(std::stoul(word));
}

class Bridge {
public:
    Bridge(const std::string& label, bool interrupts, unsigned slowest_spi_hz,
           config::Config config)
        : config_(std::move(config)), panel_(config_.at(0)), simulation_(panel_, clock_) {
        if (config_.size() > 1) {
            second_.emplace(config_[1], clock_);
            simulation_.share_with(*second_);
        }
        ccb_chip_setup setup{.interrupts = interrupts ? 1U : 0U,
                             .spi = panel_.gpio.spi.empty() ? 0U : 1U,
                             .slowest_spi_hz = slowest_spi_hz};
        label.copy(std::data(setup.label), sizeof(setup.label) - 1);
        checked(ioctl(device_, CCB_PLUG_IN, &setup));
    }

    void run() {
        for (;;) {
            const bool asked = wait();
            catch_up();
            std::string line;
            if (asked && !std::getline(std::cin, line)) {
                return;
            }
            if (asked) {
                obey(split_words(line));
            }
        }
    }

private:
    // Returns whether there is input.
    bool wait() {
        using std::chrono::milliseconds;
        int timeout = -1;
        if (const auto next = simulation_.chip().next_event()) {
            const auto left = std::chrono::ceil<milliseconds>(*next - clock_.now());
            timeout = static_cast<int>(std::max(left, milliseconds(0)).count());
        }
        std::array<pollfd, 2> fds{{{STDIN_FILENO, POLLIN}, {device_, POLLIN}}};
        checked(poll(fds.data(), fds.size(), timeout));
        return fds[0].revents != 0;
    }

    // Whatever is queued after a read that found nothing is newer than the time taken before it,
    // so the chip never sees time go backwards.
    void catch_up() {
        std::array<ccb_line_event, 256> events{};
        for (;;) {
            const Time before = clock_.now();
            const auto size = checked(read(device_, events.data(), sizeof(events)));
            if (size == 0) {
                advance(before);
                return;
            }
            const std::size_t count = static_cast<std::size_t>(size) / sizeof(ccb_line_event);
            for (const ccb_line_event& event : std::span(events).first(count)) {
                apply(event);
            }
        }
    }

    void apply(const ccb_line_event& event) {
        const Time time{Duration(event.monotonic_ns)};
        const unsigned driven_high = event.driven & event.high;
        // The board's resistors pull INH and a shared DI up, and the rest down.
        const unsigned resting = bit(CCB_INH) | (panel_.gpio.three_wire ? bit(CCB_DI) : 0);
        const unsigned high = driven_high | (resting & ~unsigned{event.driven});
        const auto level = [&](unsigned offset) { return (high & bit(offset)) != 0; };
        sim::Chip& chip = simulation_.chip();
        advance(time);
        if (event.sampling != 0) {
            const unsigned wire = bit(panel_.gpio.three_wire ? CCB_DI : CCB_DO);
            checked(ioctl(device_, CCB_ANSWER, chip.read_do(time) ? high | wire : high & ~wire));
        } else {
            chip.set_levels({level(CCB_CE), level(CCB_CL), level(CCB_DI), level(CCB_INH)}, time);
            if (second_) {
                second_->chip().set_levels({level(std::get<unsigned>(config_[1].gpio.ce)),
                                            level(CCB_CL), level(CCB_DI), true},
                                           time);
            }
            advance(time);
        }
        note_cut(event);
        last_ = event;
        ever_driven_high_ |= driven_high;
        ++calls_;
    }

    // The chip may make sense of a part of a transfer, so its own record would not do.
    void note_cut(const ccb_line_event& event) {
        const unsigned driven = event.driven;
        if ((last_.driven & ~driven & bit(CCB_CE)) != 0 && in_transfer_) {
            in_transfer_ = false;
            ++cut_transfers_;
        }
        const unsigned before = last_.high & last_.driven;
        const unsigned after = event.high & driven;
        in_transfer_ = (in_transfer_ || (~before & after & bit(CCB_CL)) != 0) &&
                       (before & ~after & bit(CCB_CE)) == 0;
    }

    void advance(Time time) {
        now_ = time;
        const bool low = simulation_.chip().pulls_do_low(time);
        if (low && !do_low_) {
            checked(ioctl(device_, CCB_DO_FELL));
        }
        do_low_ = low;
    }

    // At 50 detents a second, while the display goes on. Positive is clockwise, where A leads.
    void turn(int detents) {
        for (int edge = 0; edge < 4 * std::abs(detents); ++edge) {
            const Time next = clock_.now() + std::chrono::milliseconds(5);
            checked(ioctl(device_, CCB_KNOB_EDGE,
                          (edge % 2 == 0) == (detents > 0) ? CCB_KNOB_A : CCB_KNOB_B));
            catch_up();
            std::this_thread::sleep_until(next);
        }
    }

    void obey(const std::vector<std::string>& words) {
        if (words.at(0) == "glitch") {
            checked(ioctl(device_, CCB_DO_FELL));
        } else if (words[0] == "turn") {
            turn(std::stoi(words.at(1)));
        } else if (words[0] == "press") {
            simulation_.chip().press_key(key_number(words.at(1)), now_);
        } else if (words[0] == "release") {
            simulation_.chip().release_key(key_number(words.at(1)), now_);
        }
        auto seen = nlohmann::json::parse(snapshot_json(simulation_, panel_));
        seen.update({{"driven", last_.driven},
                     {"pulled_up", last_.pulled_up},
                     {"ever_driven_high", ever_driven_high_},
                     {"cut_transfers", cut_transfers_},
                     {"gpio_calls", calls_}});
        if (second_) {
            seen["second"] = nlohmann::json::parse(snapshot_json(*second_, config_[1]));
        }
        std::cout << seen << '\n' << std::flush;
    }

    int device_ = checked(open("/dev/ccb-test-chip", O_RDWR | O_CLOEXEC));
    SystemClock clock_;
    config::Config config_;
    const config::Panel& panel_;
    Simulation simulation_;
    std::optional<Simulation> second_;
    Time now_;
    ccb_line_event last_{};
    unsigned ever_driven_high_ = 0;
    std::uint64_t calls_ = 0;
    unsigned cut_transfers_ = 0;
    bool in_transfer_ = false;
    bool do_low_ = false;
};

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    Bridge(arguments.at(0), arguments.at(1) == "irq", parse_integer(arguments.at(2)).value_or(0),
           config::parse_config(arguments.at(3), "configuration"))
        .run();
    return 0;
} catch (const std::exception& error) {
    std::cerr << "ccb-test-bridge: " << error.what() << '\n';
    return 1;
}
