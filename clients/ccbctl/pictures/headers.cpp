#include "clients/ccbctl/pictures/headers.hpp"

#include <array>
#include <optional>
#include <stdexcept>

#include "clients/ccbctl/pictures/bytes.hpp"
#include "clients/ccbctl/pictures/pixmap.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

using enum std::endian;

constexpr auto nowhere = std::string_view::npos;
constexpr std::size_t bmp_file_header = 14;

bool has_at(std::string_view bytes, std::size_t at, std::string_view part) {
    return from_offset(bytes, at).starts_with(part);
}

bool is_png(std::string_view bytes) {
    return bytes.starts_with("\x89PNG");
}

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

// A thumbnail lies inside a segment, with a scan and an end of its own.
bool jpeg_has_its_end(std::string_view bytes) {
    std::size_t at = bytes.find('\xFF', 2);
    while (at != nowhere && !has_at(bytes, at, "\xFF\xDA")) {
        const bool is_fill = has_at(bytes, at, "\xFF\xFF");
        at = bytes.find('\xFF', at + (is_fill ? 1 : 2 + number_at<2>(bytes, at + 2, big)));
    }
    return bytes.find("\xFF\xD9", at) != nowhere;
}

// The name of its format if it is cut short, or else nothing.
std::string_view format_if_cut_short(std::string_view bytes) {
    // BMP's loader allocates the file's size, the pixels' offset and the header's size.
    const auto beyond_end = [&](unsigned at) {
        return number_at<4>(bytes, at, little) > bytes.size();
    };
    if (bytes.starts_with("BM") && std::ranges::any_of(std::array{2U, 10U, 14U}, beyond_end)) {
        return "BMP";
    }
    if (bytes.starts_with("\xFF\xD8\xFF") && !jpeg_has_its_end(bytes)) {
        return "JPEG";
    }
    return is_png(bytes) && !find_png_chunk(bytes, "IEND") ? "PNG" : "";
}

void check_claimed_size(std::string_view bytes) {
    if (is_png(bytes)) {
        check_size(number_at<4>(bytes, 16, big), number_at<4>(bytes, 20, big));
    } else if (has_at(bytes, 4, "ftyp")) {  // AVIF and HEIC have a size for each item.
        const std::string_view head = bytes.substr(0, 65'536);
        for (auto at = head.find("ispe"); at != nowhere; at = head.find("ispe", at + 1)) {
            check_size(number_at<4>(head, at + 8, big), number_at<4>(head, at + 12, big));
        }
    } else if (bytes.starts_with("/* XPM")) {
        const auto values = from_offset(bytes, bytes.find('"', bytes.find('{')));
        std::istringstream numbers{std::string(from_offset(values, 1).substr(0, 80))};
        std::uint64_t width = 0;
        std::uint64_t height = 0;
        numbers >> width >> height;
        check_size(width, height);
    } else if (has_at(bytes, 8, "ACON")) {
        throw std::runtime_error("it is an animated cursor, whose size cannot be checked first");
    }
}

}  // namespace

void check_headers(std::string_view bytes) {
    check_claimed_size(bytes);
    if (const std::string_view format = format_if_cut_short(bytes); !format.empty()) {
        throw std::runtime_error(concat("it is a damaged ", format, " file: its end is missing"));
    }
}

void close_gap_in_bmp(std::string& bytes) {
    const std::uint32_t header = number_at<4>(bytes, bmp_file_header, little);
    if (!bytes.starts_with("BM") || header < 40 || number_at<2>(bytes, 28, little) <= 8) {
        return;
    }
    const bool masks_follow = header == 40 && number_at<4>(bytes, 30, little) == 3;
    const std::uint64_t end_of_headers =
        std::uint64_t{header} + bmp_file_header + (masks_follow ? 12 : 0);
    const std::uint32_t pixels = number_at<4>(bytes, 10, little);
    if (end_of_headers < pixels && pixels <= bytes.size()) {
        const auto start = static_cast<std::uint32_t>(end_of_headers);
        bytes.erase(start, pixels - start);
        bytes.replace(10, 4, little_endian(start));
    }
}

unsigned find_orientation(std::string_view bytes) {
    std::string_view exif;
    if (is_png(bytes)) {
        exif = find_png_chunk(bytes, "eXIf").value_or("");
    } else if (has_at(bytes, 8, "WEBP")) {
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

// gdk-pixbuf would miss one that begins with a long comment, as a licence is.
bool is_svg(std::string_view bytes) {
    const std::size_t start = bytes.find_first_not_of("\xEF\xBB\xBF \t\r\n");
    return has_at(bytes, start, "<") && bytes.substr(0, 65'536).find("<svg") != nowhere;
}

std::string advise_on_format(std::string_view bytes) {
    const auto install = [](const char* format, const char* package) {
        return concat("gdk-pixbuf has no loader for ", format, "; install ", package);
    };
    if (is_svg(bytes)) {
        return install("SVG", "librsvg2-common");
    }
    if (has_at(bytes, 8, "WEBP")) {
        return install("WebP", "webp-pixbuf-loader");
    }
    if (has_at(bytes, 4, "ftypavi")) {
        return install("AVIF", "libavif-gdk-pixbuf");
    }
    if (has_at(bytes, 4, "ftyphei") || has_at(bytes, 4, "ftypmif1")) {
        return install("HEIC", "heif-gdk-pixbuf");
    }
    return "it is no picture that gdk-pixbuf has a loader for; ImageMagick may convert it: "
           "convert FILE picture.png";
}

}  // namespace ccb::cli
