#include "daemon/reload.hpp"

namespace ccb {

Reload::Reload(const ConfigSource& source, Panels& panels, const Panel::Context& context)
    : source_(source), panels_(panels), context_(context) {
    add([this] { read_on(reader_.emplace(source_.open())); });
}

Reload::Progress Reload::step() {
    const bool done = steps_.front()();
    if (!done) {
        return Progress::waiting;
    }
    steps_.pop_front();
    return steps_.empty() ? Progress::finished : Progress::working;
}

void Reload::add(std::function<void()> action) {
    steps_.emplace_back([action = std::move(action)] {
        action();
        return true;
    });
}

void Reload::read_on(config::Reader& reader) {
    if (reader.finished()) {
        config_ = reader.take();
        source_.check(config_);
        plan();
        return;
    }
    add([this, &reader] {
        reader.read_next();
        read_on(reader);
    });
}

void Reload::plan() {
    std::vector<std::string> removed;
    for (auto& [name, panel] : panels_) {
        if (std::ranges::count(config_, name, &config::Panel::name) == 0) {
            removed.push_back(name);
            add([&leaving = panel] { leaving.retire(); });
        }
    }
    for (const std::string& name : removed) {
        steps_.emplace_back([this, name] { return panels_.at(name).settled(); });
        add([this, name] { panels_.erase(name); });
    }
    std::vector<config::Panel*> starting;
    for (config::Panel& next : config_) {
        const auto running = panels_.find(next.name);
        if (running == panels_.end()) {
            starting.push_back(&next);
        } else if (running->second.config().fingerprint != next.fingerprint) {
            starting.push_back(&next);
            add([&changed = running->second] { changed.release_lines(); });
        }
    }
    for (config::Panel* next : starting) {
        add([this, next] { start(std::move(*next)); });
        add([this] { replaced_ = {}; });
    }
}

// In one step, so that clients never find the panel missing.
void Reload::start(config::Panel&& config) {
    const std::string name = config.name;
    Panel::Inheritance inheritance;
    if (const auto running = panels_.find(name); running != panels_.end()) {
        inheritance = running->second.hand_over();
        replaced_ = panels_.extract(running);
    }
    panels_.try_emplace(name, std::move(config), context_, inheritance);
}

}  // namespace ccb
