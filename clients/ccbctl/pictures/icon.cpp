#include <stdexcept>

#include "clients/ccbctl/pictures/bytes.hpp"
#include "clients/ccbctl/pictures/decoders.hpp"

namespace ccb::cli {
namespace {

constexpr std::string_view header_of_one_icon{"\0\0\1\0\1\0", 6};
constexpr std::size_t entry_size = 16;

}  // namespace

bool is_windows_icon(std::string_view bytes) {
    return bytes.starts_with(header_of_one_icon.substr(0, 4));
}

std::string best_of_icon(std::string_view bytes, Room room) {
    constexpr std::endian order = std::endian::little;
    const auto merit = [&](std::string_view entry) {
        // A side of 256 is stored as 0.
        const std::uint32_t width = (number_at<1>(entry, 0, order) + 255) % 256 + 1;
        const std::uint32_t height = (number_at<1>(entry, 1, order) + 255) % 256 + 1;
        const std::int64_t area = std::int64_t{width} * height;
        const std::uint32_t bits_a_pixel = number_at<2>(entry, 6, order);
        return std::pair(width <= room.width && height <= room.height ? area : -area, bits_a_pixel);
    };
    std::string_view best;
    for (std::size_t index = 0; index < number_at<2>(bytes, 4, order); ++index) {
        const std::string_view entry =
            from_offset(bytes, header_of_one_icon.size() + index * entry_size);
        if (entry.size() >= entry_size && (best.empty() || merit(entry) > merit(best))) {
            best = entry;
        }
    }
    const std::string_view picture = from_offset(bytes, number_at<4>(best, 12, order));
    if (best.empty() || picture.size() < number_at<4>(best, 8, order)) {
        throw std::runtime_error("it is a damaged ICO file: its end is missing");
    }
    if (picture.starts_with("\x89PNG")) {
        return std::string(picture);
    }
    return std::string(header_of_one_icon)
        .append(best.substr(0, 12))
        .append(little_endian(header_of_one_icon.size() + entry_size))
        .append(picture);
}

}  // namespace ccb::cli
