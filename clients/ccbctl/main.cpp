#include <array>
#include <iostream>

#include "clients/ccbctl/client.hpp"
#include "clients/ccbctl/commands.hpp"
#include "lib/util/strings.hpp"

namespace {

using namespace ccb::cli;

constexpr auto commands = std::to_array<Command>({
    {"text", "Set the base message", text_command},
    {"show", "Put a named message above the base", show_command},
    {"hide", "Take a named message away", hide_command},
    {"clear", "Take every message away", clear_command},
    {"next", "Turn to the next page", next_command},
    {"bar", "Draw a level bar, or follow a pipe of levels", bar_command},
    {"image", "Show a picture on a graphic panel", image_command},
    {"glyph", "Give a character a shape of your own", glyph_command},
    {"segments", "Light raw segments over the text", segments_command},
    {"contrast", "Set or print the contrast", contrast_command},
    {"power", "Set or print the power state", power_command},
    {"output", "Set or print an output's level", output_command},
    {"indicator", "Set or print an indicator", indicator_command},
    {"status", "Print the state of the panels", status_command},
    {"keys", "Print key events, one a line: NAME ACTION", keys_command},
    {"view", "Watch a simulated panel, and press its keys", view_command},
    {"screenshot", "Save a simulated panel as a picture", screenshot_command},
    {"selftest", "Check a real panel by asking what it shows", selftest_command},
    {"map", "Find out a panel's segments and keys, and print its configuration", map_command},
    {"decode", "Turn a logic analyser's capture into transfers", decode_command},
});

int fail(std::string_view why, int status) {
    std::cerr << "ccbctl: " << ccb::printable(why) << '\n';
    return status;
}

}  // namespace

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    try {
        return run_command(commands, {argv + 1, argv + argc});
    } catch (const std::invalid_argument& error) {
        return fail(error.what(), 2);
    } catch (const ccb::client::Error& error) {
        return fail(explain(error), 1);
    } catch (const std::bad_alloc&) {
        return fail("memory ran out", 1);
    } catch (const std::exception& error) {
        return fail(error.what(), 1);
    }
}
