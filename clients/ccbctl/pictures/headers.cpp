#include "clients/ccbctl/pictures/headers.hpp"

#include <optional>
#include <stdexcept>

#include <glib.h>

#include "clients/ccbctl/pictures/bytes.hpp"
#include "clients/ccbctl/pictures/formats.hpp"
#include "clients/ccbctl/pictures/pixmap.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

using enum std::endian;

constexpr auto nowhere = std::string_view::npos;

std::optional<std::string_view> find_png_chunk(std::string_view bytes, std::string_view type) {
    for (std::uint64_t at = 8; at + 8 <= bytes.size(); at += 12ULL + number_at<4>(bytes, at, big)) {
        if (from_offset(bytes, at + 4).starts_with(type)) {
            return from_offset(bytes, at + 8).substr(0, number_at<4>(bytes, at, big));
        }
    }
    return std::nullopt;
}

std::optional<std::string_view> find_webp_chunk(std::string_view bytes, std::string_view type) {
    for (std::uint64_t at = 12; at + 8 <= bytes.size();) {
        const std::uint32_t size = number_at<4>(bytes, at + 4, little);
        if (from_offset(bytes, at).starts_with(type)) {
            return from_offset(bytes, at + 8).substr(0, size);
        }
        at += 8ULL + size + size % 2;
    }
    return std::nullopt;
}

// Where the first segment with one of these markers begins. A thumbnail lies inside a segment, with
// markers of its own.
std::size_t find_jpeg_segment(std::string_view bytes, std::string_view markers) {
    std::size_t at = bytes.find('\xFF', 2);
    while (at != nowhere &&
           from_offset(bytes, at + 1).substr(0, 1).find_first_of(markers) == nowhere) {
        const bool is_fill = has_at(bytes, at, "\xFF\xFF");
        at = bytes.find('\xFF', at + (is_fill ? 1 : 2 + number_at<2>(bytes, at + 2, big)));
    }
    return at;
}

bool has_its_end(std::string_view bytes, std::string_view loader) {
    if (loader == "bmp") {
        return bmp_has_its_end(bytes);
    }
    if (loader == "jpeg") {
        const std::size_t first_scan = find_jpeg_segment(bytes, "\xDA");
        return bytes.find("\xFF\xD9", first_scan) != nowhere;
    }
    if (loader == "webp") {
        return 8ULL + number_at<4>(bytes, 4, little) <= bytes.size();
    }
    return loader != "png" || find_png_chunk(bytes, "IEND").has_value();
}

// Its first chunk is the extended header, a lossless picture or a lossy one.
void check_webp_size(std::string_view bytes) {
    constexpr std::uint32_t fourteen_bits = 0x3FFF;
    if (has_at(bytes, 12, "VP8X")) {
        check_size(number_at<3>(bytes, 24, little) + 1, number_at<3>(bytes, 27, little) + 1);
    } else if (has_at(bytes, 12, "VP8L")) {
        const std::uint32_t both = number_at<4>(bytes, 21, little);
        check_size((both & fourteen_bits) + 1, (both >> 14U & fourteen_bits) + 1);
    } else {
        check_size(number_at<2>(bytes, 26, little) & fourteen_bits,
                   number_at<2>(bytes, 28, little) & fourteen_bits);
    }
}

// The width and the height begin the first string that is in no comment.
void check_xpm_size(std::string_view bytes) {
    std::size_t at = bytes.find_first_of("\"/");
    while (at != nowhere && bytes[at] == '/') {
        const std::size_t last = has_at(bytes, at, "/*") ? bytes.find("*/", at + 2) : at;
        at = last == nowhere ? nowhere : bytes.find_first_of("\"/", last + 2);
    }
    std::istringstream numbers{std::string(from_offset(from_offset(bytes, at), 1).substr(0, 80))};
    std::uint64_t width = 0;
    std::uint64_t height = 0;
    if (!(numbers >> width >> height)) {
        throw std::runtime_error("it is a damaged XPM file: it has no width and height");
    }
    check_size(width, height);
}

void check_claimed_size(std::string_view bytes) {
    const std::string_view loader = loader_for(bytes);
    if (loader == "png") {
        check_size(number_at<4>(bytes, 16, big), number_at<4>(bytes, 20, big));
    } else if (loader == "jpeg") {
        const std::string_view frame = from_offset(bytes, find_jpeg_segment(bytes, "\xC0\xC1\xC2"));
        check_size(number_at<2>(frame, 7, big), number_at<2>(frame, 5, big));
    } else if (loader == "gif") {
        check_size(number_at<2>(bytes, 6, little), number_at<2>(bytes, 8, little));
    } else if (loader == "webp") {
        check_webp_size(bytes);
    } else if (loader == "xpm") {
        check_xpm_size(bytes);
    } else if (has_at(bytes, 4, "ftyp")) {  // AVIF and HEIC have a size for each item.
        const std::string_view head = bytes.substr(0, 65'536);
        for (auto at = head.find("ispe"); at != nowhere; at = head.find("ispe", at + 1)) {
            check_size(number_at<4>(head, at + 8, big), number_at<4>(head, at + 12, big));
        }
    } else if (has_at(bytes, 8, "ACON")) {
        throw std::runtime_error("it is an animated cursor, whose size cannot be checked first");
    }
}

// librsvg decodes the pictures in data: URLs at whatever size they have.
void check_embedded_sizes(std::string_view svg) {
    constexpr std::string_view mark = ";base64,";
    for (std::size_t at = svg.find(mark); at != nowhere; at = svg.find(mark)) {
        svg.remove_prefix(at + mark.size());
        std::string data(svg.substr(0, svg.find_first_of("\"'),")));
        gsize size = 0;
        if (data.size() > 1) {
            g_base64_decode_inplace(data.data(), &size);
        }
        check_claimed_size({data.data(), size});
    }
}

}  // namespace

void check_headers(std::string_view bytes) {
    const std::string_view loader = loader_for(bytes);
    check_claimed_size(bytes);
    if (loader == "svg") {
        check_embedded_sizes(bytes);
    }
    if (!has_its_end(bytes, loader)) {
        throw std::runtime_error(
            concat("it is a damaged ", ascii_upper(loader), " file: its end is missing"));
    }
}

unsigned find_orientation(std::string_view bytes) {
    std::string_view exif;
    if (loader_for(bytes) == "png") {
        exif = find_png_chunk(bytes, "eXIf").value_or("");
    } else if (loader_for(bytes) == "webp") {
        exif = find_webp_chunk(bytes, "EXIF").value_or("");
    }
    exif = from_offset(exif, exif.starts_with("Exif") ? 6 : 0);
    // It is laid out as TIFF is: a count, and then entries of 12 bytes.
    constexpr std::uint32_t orientation_tag = 0x112;
    const std::endian order = exif.starts_with("II") ? little : big;
    const std::uint64_t directory = number_at<4>(exif, 4, order);
    for (std::uint64_t index = 0; index < number_at<2>(exif, directory, order); ++index) {
        const std::uint64_t entry = directory + 2 + 12 * index;
        if (number_at<2>(exif, entry, order) == orientation_tag) {
            const std::uint32_t orientation = number_at<2>(exif, entry + 8, order);
            return orientation <= 8 ? orientation : 0;
        }
    }
    return 0;
}

}  // namespace ccb::cli
