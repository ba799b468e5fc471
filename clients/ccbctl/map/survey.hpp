#pragma once

#include <map>
#include <string>

#include "clients/ccbctl/json.hpp"
#include "config/reader/config.hpp"

namespace ccb::cli {

/// What a user has said about a panel's segments and keys, and the configuration that follows.
class Survey {
public:
    enum class Topic { segments, keys };
    using Answers = std::map<unsigned, std::string>;

    /// `config` is a whole configuration with the panel in it; `config_file` is where it belongs.
    /// Takes up the answers that are already in `answers_file`.
    Survey(Json config, std::string config_file, std::string panel, std::string answers_file);

    [[nodiscard]] const Answers& answers(Topic topic) const { return answers_.at(topic); }
    /// Stores answers: "3a" for a digit's segment, a name, or "" for nothing. Throws
    /// std::invalid_argument, and forgets them all, if ccbd would not accept the outcome.
    void answer(Topic topic, const Answers& answers);
    void forget(Topic topic, unsigned number);

    [[nodiscard]] std::string configuration() const;
    /// Its part of the configuration.
    [[nodiscard]] Json panel() const;
    /// As ccbd would read it.
    [[nodiscard]] config::Panel configured_panel() const;

private:
    void save() const;

    Json config_;
    std::string config_file_;
    std::string panel_;
    std::string answers_file_;
    std::map<Topic, Answers> answers_{{Topic::segments, {}}, {Topic::keys, {}}};
};

}  // namespace ccb::cli
