#include "clients/ccbctl/command_line.hpp"

#include <map>

#include <CLI/CLI.hpp>

#include "host/paths.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

enum class Fractions { allowed, refused };

// CLI11 would read "08" as a wrong octal number, and "nan" as a number in every range.
CLI::Validator percentage(Fractions fractions) {
    const bool whole = fractions == Fractions::refused;
    const auto check = [whole](std::string& text) -> std::string {
        const double value = parse_percentage(text).value_or(-1);
        const bool in_range = value >= 0 && value <= 100;
        if (!in_range || (whole && value != std::floor(value))) {
            return concat(quote(text), " is not a ", whole ? "whole " : "", "number from 0 to 100");
        }
        text = exact(std::abs(value));
        return "";
    };
    return {check, "0..100"};
}

std::string decimal(const std::string& text) {
    const auto number = parse_integer<std::int64_t>(text);
    if (!number) {
        throw CLI::ValidationError(quote(text) + " is no whole number");
    }
    return std::to_string(*number);
}

bool is_option(std::string_view word) {
    const std::size_t dashes = std::min(word.find_first_not_of('-'), word.size());
    return (dashes == 1 || dashes == 2) && dashes < word.size() &&
           std::isalpha(static_cast<unsigned char>(word[dashes])) != 0;
}

}  // namespace

Option& Option::required() {
    option_->required();
    return *this;
}

Option& Option::called(const char* value_name) {
    option_->type_name(value_name);
    return *this;
}

Option& Option::needs(const char* other_option) {
    option_->needs(other_option);
    return *this;
}

Option& Option::show_default() {
    option_->capture_default_str();
    return *this;
}

Option Options::flag(const std::string& name, bool& value, const char* help) {
    return Option(command_.add_flag(name, value, help));
}

Option Options::text(const std::string& name, std::string& value, const char* help) {
    return Option(command_.add_option(name, value, help));
}

Option Options::text(const std::string& name, std::optional<std::string>& value, const char* help) {
    return Option(command_.add_option_function<std::string>(
        name, [&value](const std::string& given) { value = given; }, help));
}

Option Options::words(const std::string& name, Words& values, const char* help) {
    return Option(command_.add_option(name, values, help));
}

Option Options::choice(const std::string& name, std::string& value, const Words& choices,
                       const char* help) {
    return Option(command_.add_option(name, value, help)->check(CLI::IsMember(choices)));
}

Option Options::number(const std::string& name, std::optional<std::int32_t>& value,
                       const char* help) {
    return Option(command_.add_option(name, value, help)->transform(decimal)).called("N");
}

Option Options::number(const std::string& name, std::optional<std::uint32_t>& value,
                       const char* help, std::uint32_t least, std::uint32_t most) {
    CLI::Option* option = command_.add_option(name, value, help);
    if (least > 0 || most < UINT32_MAX) {
        option->check(CLI::Range(least, most));
    }
    return Option(option->transform(decimal)).called("N");
}

Option Options::numbers(const std::string& name, std::vector<std::uint32_t>& values,
                        const char* help) {
    return Option(command_.add_option(name, values, help)->transform(decimal));
}

Option Options::percent(const std::string& name, std::optional<std::uint32_t>& value,
                        const char* help) {
    return Option(
        command_.add_option(name, value, help)->transform(percentage(Fractions::refused)));
}

Option Options::percent(const std::string& name, std::optional<double>& value, const char* help) {
    return Option(
        command_.add_option(name, value, help)->transform(percentage(Fractions::allowed)));
}

Option Options::level(const std::string& name, std::optional<double>& value, const char* help) {
    const auto on_or_off = [](const std::string& word) -> std::string {
        if (word == "on" || word == "off") {
            return word == "on" ? "100" : "0";
        }
        return word;
    };
    CLI::Option* option = command_.add_option(name, value, help);
    option->transform(percentage(Fractions::allowed));
    option->transform(on_or_off);
    return Option(option);
}

void Options::verbatim(Words& values, const std::vector<Positional>& positionals) {
    verbatim_ = &values;
    positionals_ = positionals.size();
    for (const auto& [name, help] : positionals) {
        command_.add_option(name, values, help)->expected(1);  // For the help alone.
    }
}

class CommandLine {
public:
    explicit CommandLine(std::span<const Command> commands) {
        app_.set_version_flag("--version", concat("ccbctl ", host::version));
        Options options(app_);
        options.flag("--session", common_.session, "Use the session bus, not the system bus");
        options.text("--panel", common_.panel, "Which panel, if there are several").called("NAME");
        options.flag("--json", common_.json, "Print JSON");
        app_.require_subcommand(0, 1)->fallthrough();
        for (const Command& command : commands) {
            Options own(*app_.add_subcommand(command.name, command.help));
            const Action action = command.set_up(own);
            declared_.emplace(command.name, Declared{own, action});
        }
    }

    int run(Words arguments) {
        take_verbatim(arguments);
        std::ranges::reverse(arguments);
        try {
            app_.parse(arguments);
        } catch (const CLI::ParseError& error) {
            if (error.get_exit_code() == 0) {
                return app_.exit(error);
            }
            throw std::invalid_argument(concat(error.what(), "; see ccbctl --help"));
        }
        if (app_.get_subcommands().empty()) {
            std::cerr << app_.help();
            return 2;
        }
        const std::string& name = app_.get_subcommands().front()->get_name();
        declared_.at(name).action(common_);
        std::cout.flush();
        if (!std::cout) {
            throw std::runtime_error("cannot write to standard output");
        }
        return 0;
    }

private:
    struct Declared {
        Options options;
        Action action;
    };

    // To CLI11, "[a,b]" would be a list, "++" the end of a command and "->" an option.
    void take_verbatim(Words& arguments) const {
        const Options* command = nullptr;
        Words kept;
        Words text;
        bool literal = false;
        bool value_follows = false;
        for (const std::string& word : arguments) {
            if (value_follows) {
                kept.push_back(word);
                value_follows = false;
            } else if (!literal && is_option(word)) {
                kept.push_back(word);
                value_follows = takes_value(command, word);
            } else if (command == nullptr) {
                kept.push_back(word);
                command = verbatim_command(word);
                if (command == nullptr) {
                    return;
                }
            } else if (!literal && word == "--") {
                literal = true;
            } else {
                text.push_back(word);
            }
        }
        if (command == nullptr) {
            return;
        }
        if (!literal && text.size() == command->positionals_ && text.back() == "-") {
            text.pop_back();
        }
        *command->verbatim_ = std::move(text);
        arguments = std::move(kept);
    }

    // Null unless there is a command of that name, and it takes verbatim words.
    [[nodiscard]] const Options* verbatim_command(const std::string& name) const {
        const auto found = declared_.find(name);
        if (found == declared_.end() || found->second.options.verbatim_ == nullptr) {
            return nullptr;
        }
        return &found->second.options;
    }

    [[nodiscard]] bool takes_value(const Options* command, const std::string& name) const {
        const CLI::Option* option = app_.get_option_no_throw(name);
        if (option == nullptr && command != nullptr) {
            option = command->command_.get_option_no_throw(name);
        }
        return option != nullptr && option->get_items_expected_max() > 0;
    }

    CLI::App app_{"Controls the panels of ccbd.", "ccbctl"};
    Common common_;
    std::map<std::string, Declared> declared_;
};

int run_command(std::span<const Command> commands, Words arguments) {
    return CommandLine(commands).run(std::move(arguments));
}

}  // namespace ccb::cli
