#pragma once

#include "lib/panel/controller.hpp"
#include "lib/util/refusal.hpp"
#include "tests/support/tamper.hpp"
#include "tests/support/wire.hpp"

namespace ccb::test {

using Edit = std::function<Change(PanelState&)>;

/// A Controller on a simulated chip, run as the daemon's loop runs it but on a fake clock. The
/// test fails if the chip has a broken rule on record at the end.
class Rig {
public:
    struct Parts {
        std::unique_ptr<sim::Chip> chip;
        std::unique_ptr<Driver> driver;
        PanelOptions options;
        bool enable_wired = true;
        bool interrupts = true;
        bool spi = false;
    };

    enum class Start { settled, unconnected };

    explicit Rig(Parts parts, Start start = Start::settled);
    Rig(const Rig&) = delete;
    Rig& operator=(const Rig&) = delete;
    ~Rig();

    void connect();
    void run_for(Duration time);
    /// Runs until the change is answered. Returns the clocks that it took.
    std::uint64_t apply(const Edit& change);
    std::uint64_t set_text(const std::string& text);
    std::uint64_t show(const std::string& id, Content content, Message message = {});
    std::uint64_t set_power(Power power);
    std::uint64_t clocks_in(Duration time);

    void press(unsigned key) { chip_->press_key(key, clock_.now()); }
    void release(unsigned key) { chip_->release_key(key, clock_.now()); }
    void set_key(unsigned key, bool down) {
        if (down) {
            press(key);
        } else {
            release(key);
        }
    }
    /// Like "press 7, release 7". Empties the record.
    std::string take_events();
    [[nodiscard]] const std::vector<KeyEvent>& events() const { return events_; }
    void drop_edges(bool drop) { drop_edges_ = drop; }
    /// How often the loop has woken.
    [[nodiscard]] std::uint64_t wakeups() const { return wakeups_; }

    [[nodiscard]] sim::Snapshot seen() const { return chip_->snapshot(); }
    [[nodiscard]] std::string text() const { return text_of(seen()); }
    /// The snapshot without what an observer cannot see: where in RAM things are.
    [[nodiscard]] sim::Snapshot picture() const;

    FakeClock& clock() { return clock_; }
    sim::Chip& chip() { return *chip_; }
    Probe& lines() { return lines_; }
    Controller& controller() { return controller_; }

private:
    bool step(Time limit);

    FakeClock clock_;
    std::unique_ptr<sim::Chip> chip_;
    Probe lines_;
    Levels idle_;
    bool drop_edges_ = false;
    std::uint64_t wakeups_ = 0;
    std::vector<KeyEvent> events_;
    Controller controller_;
};

/// The text of the exception that `action` throws, or "nothing thrown".
std::string thrown_by(const std::function<void()>& action);

/// Whether `text` has `part` in it.
bool mentions(std::string_view text, std::string_view part);
#define EXPECT_REFUSED(statement, part) \
    EXPECT_PRED2(::ccb::test::mentions, ::ccb::test::thrown_by([&] { (void)(statement); }), part)

/// The same numbers in every run and with every standard library.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    unsigned below(std::size_t count) { return static_cast<unsigned>(engine_() % count); }
    bool one_in(unsigned count) { return below(count) == 0; }
    std::mt19937& engine() { return engine_; }

private:
    std::mt19937 engine_;
};

}  // namespace ccb::test
