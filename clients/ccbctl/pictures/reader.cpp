#include "clients/ccbctl/pictures/reader.hpp"

#include <utility>

#include "clients/ccbctl/pictures/decoders.hpp"

void ccb_read_picture(std::string bytes, ccb::cli::Pixmap& picture) {
    const std::string_view format = ccb::cli::detect_format(bytes);
    if (format == "PNM") {
        picture = ccb::cli::read_with_netpbm(std::move(bytes));
    } else {
        picture = ccb::cli::read_with_pixbuf(bytes, format);
    }
}
