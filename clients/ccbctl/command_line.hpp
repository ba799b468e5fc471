#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

// CLI11 is slow to compile, so only command_line.cpp sees it.
namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace ccb::cli {

using Words = std::vector<std::string>;

/// The options that every command takes.
struct Common {
    bool session = false;
    bool json = false;
    std::string panel;
};

/// An option or a positional argument that has just been declared.
class Option {
public:
    explicit Option(CLI::Option* option) : option_(option) {}

    Option& required();
    /// What the help calls its value.
    Option& called(const char* value_name);
    Option& needs(const char* other_option);
    Option& show_default();

private:
    CLI::Option* option_;
};

/// Where a command declares its options. A name without dashes is a positional argument. The
/// variables are filled in before the command runs.
class Options {
public:
    struct Positional {
        const char* name;
        const char* help;
    };

    explicit Options(CLI::App& command) : command_(command) {}

    Option flag(const std::string& name, bool& value, const char* help);
    Option text(const std::string& name, std::string& value, const char* help);
    Option text(const std::string& name, std::optional<std::string>& value, const char* help);
    Option words(const std::string& name, Words& values, const char* help);
    Option choice(const std::string& name, std::string& value, const Words& choices,
                  const char* help);
    Option number(const std::string& name, std::optional<std::int32_t>& value, const char* help);
    Option number(const std::string& name, std::optional<std::uint32_t>& value, const char* help,
                  std::uint32_t least = 0, std::uint32_t most = UINT32_MAX);
    Option numbers(const std::string& name, std::vector<std::uint32_t>& values, const char* help);
    Option percent(const std::string& name, std::optional<std::uint32_t>& value, const char* help);
    Option percent(const std::string& name, std::optional<double>& value, const char* help);
    /// A percentage, "on" or "off".
    Option level(const std::string& name, std::optional<double>& value, const char* help);
    /// Takes all words that are no options just as they are, for they are a user's text. A lone
    /// "-" in place of the last positional stands for no words.
    void verbatim(Words& values, const std::vector<Positional>& positionals);

private:
    friend class CommandLine;

    CLI::App& command_;
    Words* verbatim_ = nullptr;
    std::size_t positionals_ = 0;
};

/// Throws on failure: std::invalid_argument for wrong usage.
using Action = std::function<void(const Common&)>;

struct Command {
    const char* name;
    const char* help;
    Action (*set_up)(Options& options);
};

/// Sets up a type whose declare() names its options, and whose run() acts on them.
template <typename Type>
Action set_up(Options& options) {
    const auto command = std::make_shared<Type>();
    command->declare(options);
    return [command](const Common& common) { command->run(common); };
}

/// Runs the command that the arguments name. Returns the exit status, unless it throws.
int run_command(std::span<const Command> commands, Words arguments);

}  // namespace ccb::cli
