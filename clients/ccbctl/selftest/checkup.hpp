#pragma once

#include "chips/self_test_facts.hpp"
#include "clients/ccbctl/json.hpp"
#include "clients/ccbctl/prompt.hpp"

namespace ccb::cli {

/// One run of the self-test: what was asked, and what follows from the answers.
class Checkup {
public:
    /// Thrown by a question when the user has stopped.
    struct Stopped : std::exception {};

    explicit Checkup(Client& client);

    /// Asks until the answer is yes or no.
    bool confirm(const std::string& question);
    std::string ask(const std::string& question);
    /// Something that was seen without asking.
    void note(const std::string& what, const std::string& result);

    /// What may explain a "no".
    void suspect(const std::string& cause);
    /// A setting to add, by its path in the panel's configuration.
    void suggest(const std::vector<std::string>& path, const Json& value);
    /// Suggests the opposite of a switch in "settings".
    void reverse(const std::string& key);
    /// A setting that is in force, or empty.
    [[nodiscard]] std::string setting(const std::string& key) const;

    /// Takes away what would lie over or beside the patterns, until put_back().
    void clear_glass();
    /// Leaves the panel as it was when the client connected.
    void put_back();

    /// These cover every other message, until the program ends.
    void show(const std::string& text, const char* scroll = "none");
    /// Each character goes to its own digit, in the panel's row or an area.
    void show_on_digits(const std::string& text, const std::string& area);
    void show(unsigned width, unsigned height, const std::function<bool(unsigned, unsigned)>& dark);

    [[nodiscard]] bool passed() const { return causes_.empty(); }
    void print_report(bool json) const;

    /// For patterns: the first of so many characters, which no font and few users have.
    static constexpr char32_t first_glyph = 0x10FF00;
    static constexpr unsigned glyphs = 8;

    Client& client;
    Prompt prompt;
    const SelfTestFacts chip;

private:
    Json answers_ = Json::array();
    Json additions_ = Json::object();
    std::vector<std::string> causes_;
};

/// Returns false where the wiring sets the contrast.
bool set_contrast(Client& client, std::uint32_t percent);

/// The checks, in their order. The first two return whether those after them make sense.
bool check_lines(Checkup& test);
bool check_glass(Checkup& test);
void check_assumptions(Checkup& test);
void check_outputs(Checkup& test);
void check_keys(Checkup& test);

}  // namespace ccb::cli
