#include <map>
#include <stdexcept>

#include "clients/ccbctl/pictures/decoders.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

// Takes the next name, number or other character of C off the text. Empty at the end.
std::string take_token(std::string_view& text) {
    const auto skip_past = [&](std::string_view end) {
        text.remove_prefix(std::min(text.find(end, 2), text.size()));
        text.remove_prefix(std::min(end.size(), text.size()));
    };
    while (true) {
        text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n,()"), text.size()));
        if (!text.starts_with("//") && !text.starts_with("/*")) {
            break;
        }
        skip_past(text[1] == '/' ? "\n" : "*/");
    }
    const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    const auto length = std::ranges::find_if_not(text, in_word) - text.begin();
    const std::string_view token =
        text.substr(0, std::max<std::size_t>(static_cast<std::size_t>(length), 1));
    text.remove_prefix(token.size());
    return ascii_lower(token);
}

// As in C, or as Arduino's B01010101.
std::optional<std::uint64_t> parse_c_number(std::string_view token) {
    for (const auto& [prefix, base] : {std::pair("0x", 16), {"0b", 2}, {"b", 2}}) {
        if (token.starts_with(prefix)) {
            return parse_integer<std::uint64_t>(token.substr(std::string_view(prefix).size()),
                                                base);
        }
    }
    return parse_integer<std::uint64_t>(token, token.starts_with('0') ? 8 : 10);
}

struct XbmHeader {
    std::uint64_t width = 0;
    std::uint64_t height = 0;
    unsigned bits_a_number = 8;  ///< X10's format has 16.
};

// Up to the brace of the array NAME_bits. A sketch may define other sizes too, such as its
// screen's, so those with that name count, or else the last.
XbmHeader take_header(std::string_view& text) {
    std::map<std::string, std::uint64_t> sizes;
    XbmHeader header;
    std::string array;
    std::string name;
    bool is_short = false;
    for (std::string token = take_token(text); !token.empty() && (token != "{" || array.empty());
         token = take_token(text)) {
        const std::optional<std::uint64_t> number = parse_c_number(token);
        if (number && (name.ends_with("width") || name.ends_with("height"))) {
            sizes[name] = *number;
            std::uint64_t& last = name.ends_with("width") ? header.width : header.height;
            last = *number;
        } else if (token.ends_with("_bits")) {
            array = token;
            header.bits_a_number = is_short ? 16 : 8;
        }
        is_short = token == "short" || (is_short && token == "progmem");
        name = token == "=" ? name : token;
    }
    const std::string stem = array.substr(0, array.rfind("bits"));
    if (sizes.contains(stem + "width") && sizes.contains(stem + "height")) {
        header.width = sizes.at(stem + "width");
        header.height = sizes.at(stem + "height");
    }
    return header;
}

// XBM has no colours. X11 and GIMP set a bit for ink, but Pillow sets it for paper.
void put_on_light_paper(Pixmap& picture) {
    const auto dark = [](const Pixmap::Pixel& pixel) { return pixel.grey == 0; };
    auto& pixels = picture.pixels;
    const auto inked = std::ranges::count_if(pixels, dark);
    if (3 * inked > 2 * std::ssize(pixels) && inked < std::ssize(pixels) && dark(pixels.front()) &&
        dark(pixels.back())) {
        for (Pixmap::Pixel& pixel : pixels) {
            pixel.grey = dark(pixel) ? 255 : 0;
        }
    }
}

}  // namespace

bool is_xbm(std::string_view bytes) {
    const std::string head = ascii_lower(bytes.substr(0, 4096));
    const auto has = [&](std::string_view part) { return head.find(part) != std::string::npos; };
    return has("width") && has("height") && has("_bits") && !has({"\0", 1}) && !has("<svg");
}

Pixmap read_xbm(std::string_view bytes) {
    const XbmHeader header = take_header(bytes);
    check_size(header.width, header.height);
    if (header.width == 0 || header.height == 0) {
        throw std::runtime_error("it is a damaged XBM file: no width and height precede its bits");
    }
    Pixmap picture =
        blank_picture(static_cast<unsigned>(header.width), static_cast<unsigned>(header.height));
    std::uint64_t bits = 0;
    for (std::size_t pixel = 0; pixel < picture.pixels.size(); ++pixel) {
        if (pixel % picture.width % header.bits_a_number == 0) {
            const std::string token = take_token(bytes);
            const std::optional<std::uint64_t> number = parse_c_number(token);
            if (!number) {
                const bool ends = token.empty() || token == "}";
                throw std::runtime_error(
                    "it is a damaged XBM file: " +
                    (ends ? "it has too few bits" : quote(token) + " is no number"));
            }
            bits = *number;
        }
        picture.pixels[pixel] = {.grey = (bits & 1U) != 0 ? std::uint8_t{0} : std::uint8_t{255},
                                 .alpha = 255};
        bits >>= 1U;
    }
    put_on_light_paper(picture);
    return picture;
}

}  // namespace ccb::cli
