// Random faults among random calls. The picture at the end must be that of a healthy twin that got
// only the calls that were answered with success.

#include <list>

#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

// The sanitizers look for other faults, and make each sequence nine times as slow.
#ifdef __SANITIZE_ADDRESS__
constexpr unsigned sequences_per_chip = 200;
#else
constexpr unsigned sequences_per_chip = 1000;
#endif

class Sequence {
public:
    Sequence(const config::Panel& config, unsigned seed)
        : config_(config), dice_(seed), rig_(parts_of(config)) {}

    void run() {
        for (unsigned events = 4 + dice_.below(12); events > 0; --events) {
            dice_.one_in(2) ? call() : disturb();
            rig_.run_for(dice_.one_in(2) ? dice_.below(300) * 1us : dice_.below(300) * 1ms);
        }
        heal();
        check_picture();
        check_keys();
    }

private:
    struct Call {
        Edit edit;
        std::optional<bool> succeeded;
    };

    Edit random_message() {
        constexpr std::u32string_view alphabet = U"ab1. ЖЯä█\uE000";
        Content content{.align = static_cast<Align>(dice_.below(3)),
                        .scroll = dice_.one_in(3) ? Scroll::loop : Scroll::none};
        for (unsigned length = dice_.below(24); length > 0; --length) {
            // To a chip in the wrong state, each column of ASCII is another instruction.
            content.text += to_utf8(dice_.one_in(2) ? ' ' + dice_.below(95)
                                                    : alphabet[dice_.below(alphabet.size())]);
        }
        if (dice_.one_in(2)) {
            const unsigned columns = config_.options.glass->geometry().columns;
            const unsigned column = dice_.below(columns);
            content.place = {.column = column + 1,
                             .row = 1 + dice_.below(config_.options.glass->geometry().rows),
                             .width = 1 + dice_.below(columns - column)};
        }
        if (dice_.one_in(4)) {
            content.bar = Bar{content.text.substr(0, content.text.starts_with('a') ? 1 : 0),
                              1.0 * dice_.below(101)};
        }
        // Where a scroll stands depends on when it began, so those go before the comparison.
        const bool moves = content.scroll == Scroll::loop;
        const std::string id = moves ? "moving" : std::string(dice_.below(3), 'm');
        content.size = static_cast<Size>(dice_.below(3));
        content.bar_style = static_cast<BarStyle>(dice_.below(2));
        // A page's hour outlasts the sequence, so only calls turn it. A notice goes by itself.
        const Message message{.content = std::make_shared<const Content>(content),
                              .priority = static_cast<int>(dice_.below(2)),
                              .step = 100ms,
                              .passes = moves ? dice_.below(2) : 0,
                              .turn = !id.empty() && !moves && dice_.one_in(2) ? 1h : 0h,
                              .wakes = dice_.one_in(4)};
        return [id, message](PanelState& state) { return state.show(id, message); };
    }

    Edit random_edit() {
        const unsigned n = dice_.below(101);
        switch (dice_.below(13)) {
        case 0: return [n](PanelState& state) { return state.hide(std::string(n % 3, 'm')); };
        case 1: return [](PanelState& state) { return state.clear(); };
        case 2: return [n](PanelState& state) { return state.set_contrast(n); };
        case 3: return [n](PanelState& state) { return state.set_indicator("mute", n % 2 == 0); };
        case 4: return [n](PanelState& state) { return state.set_level("backlight", n % 5 * 25); };
        case 5: return [n](PanelState& state) { return state.set_segments({n + 10}); };
        case 6:
            return [row = static_cast<std::uint8_t>(n % 32)](PanelState& state) {
                return state.define_glyph(0xE000, {row, 1});
            };
        case 7:
        case 8:
            return
                [n](PanelState& state) { return state.set_power(static_cast<Power>(n % 4 % 3)); };
        case 9: return [](PanelState& state) { return state.next_page(); };
        default: return random_message();
        }
    }

    void call() {
        Call& made = calls_.emplace_back(Call{random_edit()});
        try {
            rig_.controller().request(made.edit,
                                      [&made](const auto& failure) { made.succeeded = !failure; });
        } catch (const Refusal&) {
            made.succeeded = false;
        }
    }

    void disturb() {
        switch (dice_.below(11)) {
        case 0: rig_.chip().power_cycle(rig_.clock().now()); break;
        case 1: sim::Tamper::flip_bit(rig_.chip(), dice_.engine()); break;
        case 2:
            rig_.lines().cut_after = dice_.below(600);
            call();
            break;
        case 3: rig_.lines().set_fault(static_cast<sim::Fault>(dice_.below(4))); break;
        case 4: rig_.drop_edges(dice_.one_in(2)); break;
        case 5: restart(); break;
        case 6: rig_.lines().set_fault(sim::Fault::sleep); break;
        case 7:
        case 8: sim::Tamper::inject(rig_.chip(), noise(), rig_.clock().now()); break;
        default:
            if (rig_.chip().key_count() > 0) {
                const unsigned key = 1 + 7 * dice_.below(4);
                rig_.set_key(key, !dice_.one_in(3));
            }
        }
    }

    sim::Bits noise() {
        constexpr std::array<std::size_t, 6> lengths{8, 16, 24, 32, 48, 64};
        sim::Bits bits(lengths.at(dice_.below(lengths.size())));
        std::generate(bits.begin(), bits.end(), [&] { return dice_.one_in(2); });
        return bits;
    }

    void restart() {
        rig_.lines().set_fault(sim::Fault::none);
        rig_.lines().cut_after.reset();
        rig_.controller().disconnect("restart");
        rig_.connect();
    }

    void heal() {
        rig_.lines().set_fault(sim::Fault::none);
        rig_.lines().cut_after.reset();
        rig_.drop_edges(false);
        for (const unsigned key : rig_.chip().held_keys()) {
            rig_.release(key);
        }
        if (!rig_.controller().online()) {
            rig_.connect();
        }
        rig_.controller().edit().hide("moving");
        rig_.apply([](PanelState&) { return Change(); });
        rig_.run_for(config_.options.refresh);             // Exactly one begins in this time.
        rig_.apply([](PanelState&) { return Change(); });  // Not in the middle of a refresh.
        sim::Tamper::clear_violations(rig_.chip());        // From here on, none is excused.
    }

    void check_picture() {
        Rig twin(parts_of(config_));
        for (const Call& made : calls_) {
            ASSERT_TRUE(made.succeeded.has_value()) << "a call was never answered";
            if (made.succeeded == true) {
                made.edit(twin.controller().edit());
            }
        }
        twin.controller().edit().hide("moving");
        twin.run_for(1s);
        EXPECT_EQ(rig_.seen().power, twin.seen().power);
        EXPECT_EQ(rig_.seen().ports, twin.seen().ports);
        for (Rig* rig : {&rig_, &twin}) {
            rig->set_power(Power::on);
        }
        EXPECT_EQ(rig_.picture(), twin.picture());
    }

    void check_keys() {
        KeySet down;
        for (const KeyEvent& event : rig_.events()) {
            EXPECT_EQ(event.number % 7, 1U) << "nobody touched KD" << event.number;
            EXPECT_EQ(down[event.number], event.action != KeyAction::press);
            down[event.number] = event.action != KeyAction::release;
        }
        EXPECT_TRUE(down.none());
    }

    const config::Panel& config_;
    Dice dice_;
    std::list<Call> calls_;
    Rig rig_;
};

class FaultCampaign : public testing::TestWithParam<std::string_view> {};
INSTANTIATE_TEST_SUITE_P(EveryChip, FaultCampaign, testing::ValuesIn(config::distinct_chips()),
                         [](const auto& param) { return std::string(param.param); });

TEST_P(FaultCampaign, EverySequenceEndsOnTheWantedState) {
    const std::string sample = config::sample_text(std::string(GetParam()));
    // On a character chip, the run that writes the indicators would end a stray one by luck.
    const std::string_view accessory = R"("indicators": {"mute": {"digit": 1, "dot": 3}},)";
    const std::string bare = mentions(sample, accessory) ? edited(sample, accessory, "") : sample;
    const config::Panel with_indicators = config::parse_config(sample, "sample").at(0);
    const config::Panel without = config::parse_config(bare, "sample").at(0);
    for (unsigned seed = 0; seed < sequences_per_chip && !HasFailure(); ++seed) {
        SCOPED_TRACE(concat("seed ", seed));
        config::Panel panel = seed % 8 < 4 ? without : with_indicators;
        panel.options.refresh = 2s;
        panel.options.bus.idle = seed % 2 == 0 ? ClockIdle::low : ClockIdle::high;
        panel.gpio.enable = seed % 4 < 2 ? std::optional<config::LineId>(4U) : std::nullopt;
        panel.gpio.spi = seed % 5 == 4 ? "/dev/spidev0.0" : "";
        Sequence(panel, seed).run();
    }
}

}  // namespace
}  // namespace ccb::test
