#include <array>
#include <bit>
#include <memory>

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "clients/ccbctl/pictures/decoders.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

std::uint32_t word_at(std::string_view bytes, std::size_t at, std::endian order) {
    std::uint32_t word = 0;
    for (std::size_t i = 0; i < 4 && at + 4 <= bytes.size(); ++i) {
        word = word << 8U |
               static_cast<unsigned char>(bytes[at + (order == std::endian::big ? i : 3 - i)]);
    }
    return word;
}

// gdk-pixbuf takes what it has of a download that was cut short, and leaves the rest undefined.
bool is_cut_short(std::string_view bytes, std::string_view format) {
    constexpr auto nowhere = std::string_view::npos;
    if (format == "BMP") {
        // The decoder allocates the file's size, the pixels' offset and the header's size.
        return std::ranges::any_of(std::array{2U, 10U, 14U}, [&](unsigned at) {
            return word_at(bytes, at, std::endian::little) > bytes.size();
        });
    }
    if (format == "JPEG") {
        return bytes.find("\xFF\xD9", bytes.find("\xFF\xDA")) == nowhere;
    }
    return format == "PNG" && bytes.rfind("IEND") == nowhere;
}

// For the decoders that do not stop between a header and the pixels.
void check_header(std::string_view bytes, std::string_view format) {
    const auto defined = [&](std::string_view name) {
        const std::size_t at = std::min(bytes.find(name), bytes.size());
        const std::vector<std::string> words = split_words(bytes.substr(at, 40));
        return words.size() < 2 ? 0 : parse_integer<std::uint64_t>(words[1]).value_or(0);
    };
    if (format == "PNG") {
        check_size(word_at(bytes, 16, std::endian::big), word_at(bytes, 20, std::endian::big));
    } else if (format == "XBM") {
        check_size(defined("width"), defined("height"));
    }
}

template <typename Object>
auto owned(Object* object) {
    return std::unique_ptr<Object, decltype(&g_object_unref)>(object, g_object_unref);
}

Pixmap to_pixmap(GdkPixbuf* stored) {
    const auto upright = owned(gdk_pixbuf_apply_embedded_orientation(stored));
    Pixmap picture = blank_picture(static_cast<unsigned>(gdk_pixbuf_get_width(upright.get())),
                                   static_cast<unsigned>(gdk_pixbuf_get_height(upright.get())));
    const int channels = gdk_pixbuf_get_n_channels(upright.get());
    const std::ptrdiff_t stride = gdk_pixbuf_get_rowstride(upright.get());
    auto pixel = picture.pixels.begin();
    for (std::ptrdiff_t y = 0; y < std::int64_t{picture.height}; ++y) {
        const std::uint8_t* rgba = gdk_pixbuf_read_pixels(upright.get()) + y * stride;
        for (unsigned x = 0; x < picture.width; ++x) {
            pixel->grey = grey_of(rgba[0], rgba[1], rgba[2]);
            pixel->alpha = channels == 4 ? rgba[3] : std::uint8_t{255};
            ++pixel;
            rgba += channels;
        }
    }
    return picture;
}

// XBM has no colours. X11 and GIMP set a bit for ink, but Pillow sets it for paper.
Pixmap on_light_paper(Pixmap picture) {
    const auto dark = [](const Pixmap::Pixel& pixel) { return pixel.grey < 128; };
    auto& pixels = picture.pixels;
    const auto inked = std::ranges::count_if(pixels, dark);
    if (3 * inked > 2 * std::ssize(pixels) && inked < std::ssize(pixels) && dark(pixels.front()) &&
        dark(pixels.back())) {
        for (Pixmap::Pixel& pixel : pixels) {
            pixel.grey = dark(pixel) ? 255 : 0;
        }
    }
    return picture;
}

struct ClaimedSize {
    std::uint64_t width = 0;
    std::uint64_t height = 0;
};

void on_size_prepared(GdkPixbufLoader* loader, int width, int height, gpointer data) {
    auto& size = *static_cast<ClaimedSize*>(data);
    size = {static_cast<unsigned>(width), static_cast<unsigned>(height)};
    if (too_large(size.width, size.height)) {
        gdk_pixbuf_loader_set_size(loader, 0, 0);  // This stops the decoder.
    }
}

// Feeds and closes the loader. Returns null if that fails, and throws if the picture is too large.
GdkPixbuf* load(GdkPixbufLoader* loader, std::string_view bytes, GError*& error) {
    ClaimedSize size;
    g_signal_connect_data(loader, "size-prepared", reinterpret_cast<GCallback>(on_size_prepared),
                          &size, nullptr, {});
    bool written = true;
    while (written && !bytes.empty() && !too_large(size.width, size.height)) {
        const std::string_view piece = bytes.substr(0, 4096);
        const auto* data = reinterpret_cast<const guchar*>(piece.data());
        written = gdk_pixbuf_loader_write(loader, data, piece.size(), &error) != 0;
        bytes.remove_prefix(piece.size());
    }
    const bool closed = gdk_pixbuf_loader_close(loader, written ? &error : nullptr) != 0;
    if (too_large(size.width, size.height)) {
        g_clear_error(&error);
        check_size(size.width, size.height);
    }
    return written && closed ? gdk_pixbuf_loader_get_pixbuf(loader) : nullptr;
}

}  // namespace

Pixmap read_with_pixbuf(std::string_view bytes, std::string_view format) {
    check_header(bytes, format);
    if (is_cut_short(bytes, format)) {
        throw std::runtime_error(concat("it is a damaged ", format, " file: its end is missing"));
    }
    GError* error = nullptr;
    const auto fail = [&](const std::string& what) {
        const std::string cause = error == nullptr ? "it has no picture" : error->message;
        g_clear_error(&error);
        throw std::runtime_error(concat(what, ": ", cause));
    };
    const auto loader = owned(gdk_pixbuf_loader_new_with_type(ascii_lower(format).c_str(), &error));
    if (!loader) {
        fail(concat("this system's gdk-pixbuf cannot read ", format, "; convert it to PNG"));
    }
    GdkPixbuf* pixels = load(loader.get(), bytes, error);
    if (pixels == nullptr) {
        fail(concat("it is a damaged ", format, " file"));
    }
    if (format == "XBM") {
        return on_light_paper(to_pixmap(pixels));
    }
    return to_pixmap(pixels);
}

}  // namespace ccb::cli
