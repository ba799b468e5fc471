#include "clients/ccbctl/pictures/formats.hpp"

#include <array>

#include "clients/ccbctl/pictures/bytes.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

struct Signature {
    std::size_t at;
    std::string_view bytes;
    std::string_view loader;
    std::string_view package;  ///< Unless the loader comes with the library.
};

constexpr auto signatures = std::to_array<Signature>({
    {0, "\x89PNG", "png"},
    {0, "\xFF\xD8\xFF", "jpeg"},
    {0, "GIF8", "gif"},
    {0, "BM", "bmp"},
    {0, "/* XPM", "xpm"},
    {8, "WEBP", "webp", "webp-pixbuf-loader"},
    {4, "ftypavi", "", "libavif-gdk-pixbuf"},
    {4, "ftyphei", "", "heif-gdk-pixbuf"},
    {4, "ftypmif1", "", "heif-gdk-pixbuf"},
});

bool head_has(std::string_view bytes, std::string_view part) {
    return bytes.substr(0, 65'536).find(part) != std::string_view::npos;
}

Signature signature_of(std::string_view bytes) {
    // An SVG may begin with a long comment, as a licence is.
    if (has_at(bytes, bytes.find_first_not_of("\xEF\xBB\xBF \t\r\n"), "<") &&
        head_has(bytes, "<svg")) {
        return {.loader = "svg", .package = "librsvg2-common"};
    }
    const auto* found = std::ranges::find_if(signatures, [&](const Signature& signature) {
        return has_at(bytes, signature.at, signature.bytes);
    });
    return found == signatures.end() ? Signature() : *found;
}

}  // namespace

std::string_view loader_for(std::string_view bytes) {
    return signature_of(bytes).loader;
}

std::string advise_on_format(std::string_view bytes) {
    if (const std::string_view package = signature_of(bytes).package; !package.empty()) {
        return concat("gdk-pixbuf has no loader for its format; install ", package);
    }
    if (bytes.starts_with("\x1F\x8B")) {
        return "it is compressed; try zcat <FILE | ccbctl image";
    }
    if (head_has(bytes, "PROGMEM") || head_has(bytes, "unsigned char")) {
        return "only an XBM is read from C: NAME_width, NAME_height and an array NAME_bits, with "
               "the leftmost dot in bit 0";
    }
    return "it is no picture that gdk-pixbuf has a loader for; ImageMagick may convert it: "
           "convert FILE picture.png";
}

}  // namespace ccb::cli
