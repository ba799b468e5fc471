#include "lib/keys/key_reader.hpp"

#include <algorithm>
#include <utility>

namespace ccb {
namespace {

using namespace std::chrono_literals;

// A driven line gives the same answer every time; a floating one soon does not.
bool stays(AnyBus& bus, KeyReader::Line level) {
    const bool request = level == KeyReader::Line::low;
    for (int sample = 0; sample < 8; ++sample) {
        if (bus.key_request() != request) {
            return false;
        }
    }
    return true;
}

}  // namespace

KeyReader::Line KeyReader::look_at(AnyBus& bus) {
    const Line level = bus.key_request() ? Line::low : Line::high;
    for (int round = 0; round < 4; ++round) {
        if (!stays(bus, level)) {
            return Line::unsteady;
        }
    }
    return level;
}

KeyReader::KeyReader(const KeyOptions& options, Clock& clock, KeyTracker::Listener listener)
    : options_(options), clock_(clock), tracker_(options.times, std::move(listener)) {}

// A scan whose two readings differ is repeated, so a held key asks again within two scans.
Duration KeyReader::release_time() const {
    return 2 * options_.scan_time + 2ms;
}

void KeyReader::note_edge() {
    const Time now = clock_.now();
    if (now - idle_edges_since_ > 1s) {
        idle_edges_since_ = now;
        idle_edges_ = 0;
    }
    ++idle_edges_;
    if (idle_edges_ > 64) {
        distrust();
    }
}

void KeyReader::postpone_release() {
    if (release_at_) {
        release_at_ = clock_.now() + release_time();
    }
}

void KeyReader::service(AnyBus& bus) {
    if (options_.count == 0) {
        return;
    }
    // Taken before DO is looked at, so that a delay here cannot release a key that is held.
    sampled_at_ = clock_.now();
    if (due(resume_at_, sampled_at_)) {
        resume_at_.reset();
    }
    if (!resume_at_ && bus.key_request()) {
        read(bus);
    }
    if (due(release_at_, sampled_at_)) {
        release_all();
    }
    tracker_.advance(sampled_at_);
}

void KeyReader::read(AnyBus& bus) {
    note_traffic();
    if (!stays(bus, Line::low)) {
        distrust();
        return;
    }
    const KeySet keys = bus.read_keys(options_.count, options_.read_clocks);
    const Time read_at = clock_.now();
    // A read ends the request. The next is a whole scan away, unless this process was held up.
    const bool ended = stays(bus, Line::high);
    const bool held_up = clock_.now() - bus.last_transfer_end() > options_.scan_time / 8;
    if ((!ended && !held_up) || keys.none() || (keys & ~options_.scanned).any()) {
        distrust();
        return;
    }
    release_at_ = read_at + release_time();
    const bool repeated = keys == last_read_;
    last_read_ = keys;
    if (!repeated && noisy()) {
        return;  // Believed when the next scan agrees.
    }
    hold_off_ = {};
    tracker_.update(options_.diodes ? keys : without_ghosts(keys, tracker_.down()), sampled_at_);
}

void KeyReader::distrust() {
    hold_off_ = std::clamp<Duration>(2 * hold_off_, 20ms, 1s);
    resume_at_ = clock_.now() + hold_off_;
    idle_edges_ = 0;
    last_read_.reset();
}

void KeyReader::release_all() {
    release_at_.reset();
    last_read_.reset();
    tracker_.update({}, clock_.now());
}

void KeyReader::stop() {
    release_all();
    resume_at_.reset();
    options_.count = 0;
}

Deadline KeyReader::next_service() const {
    const bool polls = polling_ && options_.count > 0;
    const Deadline poll = polls ? Deadline(sampled_at_ + options_.poll_every) : std::nullopt;
    return earliest({resume_at_ ? resume_at_ : poll, release_at_, tracker_.next_event()});
}

}  // namespace ccb
