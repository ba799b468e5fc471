#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/presentation.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

struct BarCommand {
    std::optional<double> length;
    std::string label;
    std::string id;
    Presentation how;

    void declare(Options& options) {
        options.percent("PERCENT", length, "Its length").required();
        options.text("--label", label, "Text before it");
        options.text("--id", id, id_help);
        how.declare_priority(options);
        how.declare(options);
    }

    void run(const Common& common) const {
        Client client(common);
        how.require_digits(client);
        client.call(dbus::interface::panel, "ShowBar", from_locale(id), as_shown(label),
                    length.value_or(0), how.options());
        how.hold(client);
    }
};

}  // namespace

Action bar_command(Options& options) {
    return set_up<BarCommand>(options);
}

}  // namespace ccb::cli
