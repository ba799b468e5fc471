#include <iostream>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/presentation.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::cli {
namespace {

constexpr Options::Positional text_argument{
    "TEXT", "Without it, each line of standard input. Put -- before one like an option"};

// Cuts between two characters.
void cut_to_limit(std::string& utf8) {
    std::size_t end = limits::text_bytes;
    while ((static_cast<unsigned char>(utf8[end]) & 0xC0U) == 0x80U) {
        --end;
    }
    utf8.resize(end);
}

struct TextCommand {
    std::string id;
    Words words;
    bool screens = false;
    Presentation how;

    void declare(Options& options) {
        options.verbatim(words, {text_argument});
        declare_options(options);
    }

    void declare_options(Options& options) {
        options.flag("--screen", screens,
                     "Take a line of the input for each row, not one at a time");
        how.declare(options);
    }

    void run(const Common& common) const {
        Client client(common);
        if (words != Words{""}) {  // No text needs no digits.
            how.require_digits(client);
        }
        if (words.empty()) {
            stream(client);
            return;
        }
        send(client, as_shown(join(words, " ")));
        how.hold(client);
    }

    void send(Client& client, const std::string& text) const {
        client.call(dbus::interface::panel, "Show", from_locale(id), text, how.options());
    }

    // A line that fails, as during a restart of the daemon, does not stop the ones after it.
    void stream(Client& client) const {
        const unsigned rows = client.geometry().find(how.place()).height;
        std::string last_problem;
        unsigned failures = 0;
        const auto complain = [&](const std::string& problem) {
            if (problem != last_problem) {
                last_problem = problem;
                std::cerr << "ccbctl: " << printable(problem) << '\n';
            }
        };
        read_piped_text(screens ? rows : 1, limits::text_bytes, [&](std::string text) {
            if (text.size() > limits::text_bytes) {
                cut_to_limit(text);
                complain(concat("a text was cut to the limit of ", limits::text_bytes, " bytes"));
            }
            try {
                send(client, text);
            } catch (const client::Error& error) {
                ++failures;
                complain(explain(error));
            }
        });
        if (failures > 0) {
            throw std::runtime_error(concat("lines that were not shown: ", failures));
        }
    }
};

struct ShowCommand {
    TextCommand message;

    void declare(Options& options) {
        options.verbatim(message.words,
                         {{"ID", "The name to replace or hide it by"}, text_argument});
        message.how.declare_priority(options);
        message.declare_options(options);
    }

    void run(const Common& common) {
        if (message.words.empty()) {
            throw std::invalid_argument("show needs an ID; see ccbctl show --help");
        }
        message.id = message.words.front();
        message.words.erase(message.words.begin());
        message.run(common);
    }
};

struct HideCommand {
    std::string id;

    void declare(Options& options) { options.text("ID", id, "The message").required(); }

    void run(const Common& common) const {
        Client(common).call(dbus::interface::panel, "Hide", from_locale(id));
    }
};

}  // namespace

Action text_command(Options& options) {
    return set_up<TextCommand>(options);
}

Action show_command(Options& options) {
    return set_up<ShowCommand>(options);
}

Action hide_command(Options& options) {
    return set_up<HideCommand>(options);
}

Action clear_command(Options& /*options*/) {
    return [](const Common& common) { Client(common).call(dbus::interface::panel, "Clear"); };
}

}  // namespace ccb::cli
