#pragma once

#include <string>
#include <string_view>

namespace ccb::cli {

/// The name of gdk-pixbuf's loader, for the formats whose headers ccbctl looks into. Empty for the
/// rest, which the library tells apart by the system's MIME database.
std::string_view loader_for(std::string_view bytes);

/// For a file that no loader takes: which package has one, or what else to do.
std::string advise_on_format(std::string_view bytes);

}  // namespace ccb::cli
