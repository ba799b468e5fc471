#pragma once

#include "clients/ccbctl/command_line.hpp"

/// Each declares its options, and returns what runs it.
namespace ccb::cli {

Action text_command(Options& options);
Action show_command(Options& options);
Action hide_command(Options& options);
Action clear_command(Options& options);
Action next_command(Options& options);
Action bar_command(Options& options);
Action image_command(Options& options);
Action glyph_command(Options& options);
Action segments_command(Options& options);
Action contrast_command(Options& options);
Action power_command(Options& options);
Action output_command(Options& options);
Action indicator_command(Options& options);
Action status_command(Options& options);
Action keys_command(Options& options);
Action view_command(Options& options);
Action screenshot_command(Options& options);
Action selftest_command(Options& options);
Action map_command(Options& options);
Action decode_command(Options& options);

}  // namespace ccb::cli
