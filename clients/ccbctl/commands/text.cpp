#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/messenger.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::cli {
namespace {

constexpr Options::Positional text_argument{
    "TEXT", "Without it, the newest line of standard input. Put -- before one like an option"};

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
        Messenger messenger(client, how);
        const auto send = [&](const std::string& text) {
            messenger.send(client.panel_method(dbus::interface::panel, "Show"), from_locale(id),
                           how.options(), text);
        };
        if (!words.empty()) {
            send(as_shown(join(words, " ")));
            messenger.stay();
            return;
        }
        const unsigned rows = client.geometry().find(how.place()).height;
        follow_text(screens ? rows : 1, [&](std::string text) {
            if (text.size() > limits::text_bytes) {
                cut_to_limit(text);
                messenger.complain(
                    concat("a text was cut to the limit of ", limits::text_bytes, " bytes"));
            }
            messenger.try_to_show([&] { send(text); });
        });
        messenger.end_stream("lines");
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

Action next_command(Options& /*options*/) {
    return [](const Common& common) { Client(common).call(dbus::interface::panel, "NextPage"); };
}

Action clear_command(Options& /*options*/) {
    return [](const Common& common) { Client(common).call(dbus::interface::panel, "Clear"); };
}

}  // namespace ccb::cli
