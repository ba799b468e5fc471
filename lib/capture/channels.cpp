#include "lib/capture/channels.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

struct Role {
    std::optional<std::size_t> Channels::*line;
    std::string_view names;
};

constexpr Role ce_role{&Channels::ce, " ce sce cs ss en "};
constexpr Role cl_role{&Channels::cl, " cl clk scl sck sclk clock "};
// DI is the host's data out, and may be named so.
constexpr Role di_role{&Channels::di, " di sdi mosi data din sda "};
constexpr Role do_role{&Channels::data_out, " do sdo miso dout sdi "};
constexpr std::array roles{ce_role, cl_role, di_role, do_role};

// By the last word of a name such as "front_CE" or "CCB CL".
bool named_like(const std::string& name, const Role& role) {
    const std::string word = ascii_lower(name.substr(name.find_last_of(" _.-") + 1));
    return role.names.find(' ' + word + ' ') != std::string_view::npos;
}

struct Signal {
    std::size_t channel = 0;
    std::vector<Duration> rises;
    std::vector<Duration> falls;

    [[nodiscard]] std::size_t rises_until(Duration time) const {
        return static_cast<std::size_t>(std::ranges::upper_bound(rises, time) - rises.begin());
    }
    [[nodiscard]] bool high_at(Duration time) const {
        const std::size_t risen = rises_until(time);
        const auto fall = std::ranges::upper_bound(falls, time);
        return risen > 0 && (fall == falls.begin() || *std::prev(fall) < rises[risen - 1]);
    }
};

// The signals that move, and of a simulator's thousands only as many as can be tried in pairs.
std::vector<Signal> moving_signals(const std::vector<std::string>& names, const Edges& edges,
                                   const Channels& known) {
    constexpr std::size_t most_signals = 512;
    std::map<std::size_t, Signal> by_channel;
    for (const auto& [time, channel, level] : edges) {
        Signal& signal = by_channel[channel];
        signal.channel = channel;
        std::vector<Duration>& times = level ? signal.rises : signal.falls;
        times.push_back(time);
    }
    std::vector<Signal> signals;
    for (auto& [channel, signal] : by_channel) {
        if (!signal.rises.empty() && !signal.falls.empty()) {
            signals.push_back(std::move(signal));
        }
    }
    std::stable_partition(signals.begin(), signals.end(), [&](const Signal& signal) {
        return known.uses(signal.channel) || std::ranges::any_of(roles, [&](const Role& role) {
                   return named_like(names[signal.channel], role);
               });
    });
    signals.resize(std::min(signals.size(), most_signals));
    return signals;
}

// A true CE is high for whole bytes, after an address of eight clocks. Returns where in the
// clock's rises each such address ends, for the first `most` pulses.
std::vector<std::size_t> address_ends(const Signal& ce, const Signal& cl, std::size_t most) {
    std::vector<std::size_t> ends;
    for (std::size_t pulse = 0; pulse < std::min(ce.rises.size(), most); ++pulse) {
        const auto fall = std::ranges::upper_bound(ce.falls, ce.rises[pulse]);
        if (fall == ce.falls.end()) {
            break;
        }
        const std::size_t before = fall == ce.falls.begin() ? 0 : cl.rises_until(*std::prev(fall));
        const std::size_t start = cl.rises_until(ce.rises[pulse]);
        const std::size_t address_clocks = start - before;
        const std::size_t data_clocks = cl.rises_until(*fall) - start;
        // A spike or an idle level may add a clock.
        const bool has_address = address_clocks == 8 || address_clocks == 9;
        const bool has_bytes = data_clocks >= 8 && data_clocks % 8 <= 1;
        if (has_address && has_bytes) {
            ends.push_back(start);
        }
    }
    return ends;
}

constexpr unsigned known_address_score = 1000;
constexpr unsigned other_address_score = 4;  // More than all three names together can add.

// Counters make pulses of eight clocks too, but hardly a CCB address.
unsigned score_addresses(const std::vector<std::size_t>& ends, const Signal& cl, const Signal& di,
                         const Addresses& addresses) {
    unsigned score = 0;
    for (const std::size_t end : ends) {
        unsigned address = 0;
        for (unsigned bit = 0; bit < 8; ++bit) {
            if (di.high_at(cl.rises[end - 8 + bit])) {
                address |= 1U << bit;
            }
        }
        if ((address > 0x40 && address < 0x50) || addresses.contains(address)) {
            score += known_address_score;
        } else if (address != 0 && address != 0xFF) {
            score += other_address_score;
        }
    }
    return score;
}

struct Match {
    Channels channels;
    unsigned score = 0;
};

// Tries every three signals as CE, CL and DI.
class LineSearch {
public:
    LineSearch(const std::vector<std::string>& names, const Edges& edges, const Channels& known,
               const Addresses& addresses)
        : names_(names),
          addresses_(addresses),
          known_(known),
          signals_(moving_signals(names, edges, known)),
          best_{known} {}

    Match run() {
        // Both bounds keep a file with hundreds of busy signals to seconds.
        constexpr std::size_t most_effort = 20'000'000;
        const std::size_t pairs = signals_.size() * signals_.size();
        const std::size_t most_pulses = std::clamp<std::size_t>(4'000'000 / (1 + pairs), 16, 256);
        for (const Signal& ce : signals_) {
            for (const Signal& cl : signals_) {
                const bool possible = &ce != &cl && may_be(ce_role, ce) && may_be(cl_role, cl);
                if (possible && effort_ <= most_effort) {
                    try_each_as_di(ce, cl, most_pulses);
                }
            }
        }
        return best_;
    }

private:
    void try_each_as_di(const Signal& ce, const Signal& cl, std::size_t most_pulses) {
        const std::vector<std::size_t> ends = address_ends(ce, cl, most_pulses);
        if (ends.empty()) {
            return;
        }
        effort_ += ends.size() * signals_.size();
        for (const Signal& di : signals_) {
            if (&di == &ce || &di == &cl || !may_be(di_role, di)) {
                continue;
            }
            const unsigned by_addresses = score_addresses(ends, cl, di, addresses_);
            const unsigned score = by_addresses + score_name(ce_role, ce) +
                                   score_name(cl_role, cl) + score_name(di_role, di);
            if (by_addresses > 0 && score > best_.score) {
                best_.score = score;
                best_.channels.ce = ce.channel;
                best_.channels.cl = cl.channel;
                best_.channels.di = di.channel;
            }
        }
    }

    [[nodiscard]] bool may_be(const Role& role, const Signal& signal) const {
        const std::optional<std::size_t>& given = known_.*role.line;
        return given ? *given == signal.channel : !known_.uses(signal.channel);
    }

    [[nodiscard]] unsigned score_name(const Role& role, const Signal& signal) const {
        return named_like(names_[signal.channel], role) ? 1 : 0;
    }

    const std::vector<std::string>& names_;
    const Addresses& addresses_;
    Channels known_;
    std::vector<Signal> signals_;
    Match best_;
    std::size_t effort_ = 0;  ///< How many addresses have been tried.
};

// Between a transfer's clocks, a chip moves DO for the keys that are down, and never in a write.
std::map<std::size_t, std::int64_t> score_as_data_out(const Edges& edges, const Channels& known) {
    constexpr int score_in_read = 2;
    constexpr int score_in_write = -1000;
    std::vector<Duration> reads;
    for (const Frame& frame : to_frames(edges, known)) {
        if (frame.is_read()) {
            reads.push_back(frame.time);
        }
    }
    std::map<std::size_t, std::int64_t> scores;
    std::vector<std::size_t> moved;
    int score = 0;
    bool selected = false;
    bool clocked = false;
    for (const Edge& edge : edges) {
        if (edge.channel == known.ce) {
            selected = edge.level;
            score = std::ranges::binary_search(reads, edge.time) ? score_in_read : score_in_write;
            clocked = false;
            moved.clear();
        } else if (edge.channel == known.cl && selected) {
            for (const std::size_t channel : moved) {
                scores[channel] += score;
            }
            moved.clear();
            clocked = true;
        } else if (clocked && !known.uses(edge.channel)) {
            moved.push_back(edge.channel);
        }
    }
    return scores;
}

}  // namespace

Channels find_channels(const std::vector<std::string>& names, const Edges& edges, Channels known,
                       const Addresses& addresses) {
    const Match match = LineSearch(names, edges, known, addresses).run();
    Channels found = match.channels;
    // With no address that we know, the capture is more likely spoilt than misnamed.
    if (match.score > 0 && match.score < known_address_score) {
        const Channels named = named_channels(names, known);
        if (named.complete() && !to_frames(edges, named).empty()) {
            found = named;
        }
    }
    if (found.complete()) {
        found.data_out = find_data_out(names, edges, found);
    }
    return found;
}

Channels named_channels(const std::vector<std::string>& names, Channels known) {
    for (const Role& role : {ce_role, cl_role, di_role}) {
        std::optional<std::size_t>& line = known.*role.line;
        for (std::size_t channel = 0; channel < names.size() && !line; ++channel) {
            if (!known.uses(channel) && named_like(names[channel], role)) {
                line = channel;
            }
        }
    }
    return known;
}

std::optional<std::size_t> find_data_out(const std::vector<std::string>& names, const Edges& edges,
                                         const Channels& known) {
    if (known.data_out) {
        return known.data_out;
    }
    std::map<std::size_t, std::int64_t> scores = score_as_data_out(edges, known);
    for (std::size_t channel = 0; channel < names.size(); ++channel) {
        if (!known.uses(channel) && named_like(names[channel], do_role)) {
            std::int64_t& score = scores[channel];
            score = std::max<std::int64_t>(score, 0) + 1;
        }
    }
    const auto best =
        std::ranges::max_element(scores, {}, [](const auto& entry) { return entry.second; });
    return best != scores.end() && best->second > 0 ? std::optional(best->first) : std::nullopt;
}

}  // namespace ccb
