#pragma once

#include "lib/keys/key_tracker.hpp"
#include "lib/wires/any_bus.hpp"

namespace ccb {

struct KeyOptions {
    unsigned count = 0;    ///< Keys in a read. Zero turns keys off.
    KeySet scanned;        ///< The keys whose rows are in use.
    Duration scan_time{};  ///< From the start of a scan to its request, at the slowest oscillator.
    bool diodes = true;
    KeyTimes times;
    Duration poll_every = std::chrono::milliseconds(20);  ///< Where DO has no interrupt.
    std::optional<unsigned> read_clocks;  ///< Where a read is not as long as Bus takes it to be.
};

/// Answers the chip's requests on DO, and tells real ones from a stuck or floating line.
class KeyReader {
public:
    enum class Line { high, low, unsteady };
    static constexpr std::array<std::string_view, 3> line_names{"high", "low", "unsteady"};

    [[nodiscard]] static Line look_at(AnyBus& bus);

    KeyReader(const KeyOptions& options, Clock& clock, KeyTracker::Listener listener);

    void set_polling(bool polling) { polling_ = polling; }
    /// DO has had an edge. That is only a hint: service() goes by the level.
    void note_edge();
    /// The bus was used, which can make edges on DO.
    void note_traffic() { idle_edges_ = 0; }
    /// The chip has not been scanning, so its silence says nothing about held keys.
    void postpone_release();
    void service(AnyBus& bus);
    void release_all();
    /// Releases held keys, and reads none again.
    void stop();

    [[nodiscard]] KeySet down() const { return tracker_.down(); }
    [[nodiscard]] Deadline next_service() const;
    /// Whether DO has misbehaved since the last key that was beyond doubt.
    [[nodiscard]] bool noisy() const { return hold_off_.count() > 0; }
    /// False while edges should be left unread, so that noise cannot keep the process busy.
    [[nodiscard]] bool wants_edges() const { return options_.count > 0 && !resume_at_; }

private:
    void read(AnyBus& bus);
    void distrust();
    [[nodiscard]] Duration release_time() const;

    KeyOptions options_;
    Clock& clock_;
    KeyTracker tracker_;
    bool polling_ = false;
    Time sampled_at_;
    Deadline release_at_;

    Duration hold_off_{};
    Deadline resume_at_;
    KeySet last_read_;
    unsigned idle_edges_ = 0;
    Time idle_edges_since_;
};

}  // namespace ccb
