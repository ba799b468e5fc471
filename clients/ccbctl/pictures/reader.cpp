#include "clients/ccbctl/pictures/reader.hpp"

#include <stdexcept>
#include <utility>

#include "clients/ccbctl/pictures/decoders.hpp"
#include "clients/ccbctl/pictures/formats.hpp"

void ccb_read_picture(std::string bytes, ccb::cli::Room room, ccb::cli::Pixmap& picture) {
    using namespace ccb::cli;
    if (bytes.empty()) {
        throw std::runtime_error("it is empty");
    }
    if (is_netpbm(bytes)) {
        picture = read_with_netpbm(std::move(bytes));
    } else if (loader_for(bytes) == "gif") {
        std::string frame = first_frame_of_gif(bytes);
        std::optional<Pixmap> read = read_gif_as_file(frame);
        picture = read ? std::move(*read) : read_with_pixbuf(std::move(frame), room);
    } else if (is_xbm(bytes)) {
        picture = read_xbm(bytes);
    } else if (is_windows_icon(bytes)) {
        picture = read_with_pixbuf(best_of_icon(bytes, room), room);
    } else {
        picture = read_with_pixbuf(std::move(bytes), room);
    }
}
