#include <array>
#include <span>
#include <stdexcept>

#include "clients/ccbctl/pictures/decoders.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

struct Signature {
    std::size_t at;
    std::string_view bytes;
    std::string_view format;
};

constexpr auto readable = std::to_array<Signature>(
    {{0, "\x89PNG", "PNG"}, {0, "\xFF\xD8\xFF", "JPEG"}, {0, "GIF8", "GIF"}, {0, "BM", "BMP"}});
constexpr auto unreadable = std::to_array<Signature>({{8, "WEBP", "WebP"},
                                                      {0, "II*", "TIFF"},
                                                      {0, {"MM\0*", 4}, "TIFF"},
                                                      {4, "ftypavi", "AVIF"},
                                                      {4, "ftyp", "HEIC or video"},
                                                      {0, {"\0\0\1\0", 4}, "Windows icon"},
                                                      {0, "%PDF", "PDF"},
                                                      {0, "%!PS", "PostScript"},
                                                      {0, "/* XPM", "XPM"},
                                                      {0, "8BPS", "Photoshop"},
                                                      {0, "gimp xcf", "GIMP"},
                                                      {0, "qoif", "QOI"},
                                                      {0, "\xFF\x0A", "JPEG XL"},
                                                      {4, "JXL ", "JPEG XL"},
                                                      {4, "jP  ", "JPEG 2000"}});

std::string_view format_of(std::string_view bytes, std::span<const Signature> signatures) {
    const auto found = std::ranges::find_if(signatures, [&](const Signature& signature) {
        return bytes.substr(std::min(signature.at, bytes.size())).starts_with(signature.bytes);
    });
    return found == signatures.end() ? "" : found->format;
}

}  // namespace

std::string_view detect_format(std::string_view bytes) {
    const auto has = [&](std::string_view part) {
        return bytes.substr(0, 4096).find(part) != std::string_view::npos;
    };
    if (const std::string_view format = format_of(bytes, readable); !format.empty()) {
        return format;
    }
    if (bytes.size() > 1 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7') {
        return "PNM";
    }
    if (has("#define") && has("_width") && has("_bits")) {
        return "XBM";
    }
    if (const std::string_view format = format_of(bytes, unreadable); !format.empty()) {
        throw std::runtime_error(concat(
            "it is a ", format, " file; convert it with ImageMagick: convert FILE picture.png"));
    }
    if (has("<svg")) {
        throw std::runtime_error(
            "it is an SVG file; convert it with: rsvg-convert --height 16 FILE >picture.png");
    }
    throw std::runtime_error(
        bytes.empty() ? "it is empty"
                      : "it is none of PNG, JPEG, GIF, BMP, XBM and PBM; if it is a picture, "
                        "convert it with ImageMagick: convert FILE picture.png");
}

}  // namespace ccb::cli
