#include <cerrno>
#include <cmath>
#include <memory>

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <sys/mman.h>
#include <unistd.h>

#include "clients/ccbctl/pictures/decoders.hpp"
#include "clients/ccbctl/pictures/formats.hpp"
#include "clients/ccbctl/pictures/headers.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

// An SVG is drawn so many times as large as its room and then shrunk, which keeps its thin lines.
constexpr double svg_oversampling = 8;

template <typename Object>
auto owned(Object* object) {
    return std::unique_ptr<Object, decltype(&g_object_unref)>(object, g_object_unref);
}

Pixmap to_pixmap(GdkPixbuf* stored) {
    const auto upright = owned(gdk_pixbuf_apply_embedded_orientation(stored));
    if (!upright) {
        throw std::bad_alloc();
    }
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

struct Sizing {
    std::optional<Room> scale_to;
    std::uint64_t width = 0;  ///< As the file claims, unless it is scaled.
    std::uint64_t height = 0;
};

void on_size_prepared(GdkPixbufLoader* loader, int width, int height, gpointer data) {
    auto& sizing = *static_cast<Sizing*>(data);
    if (sizing.scale_to && width > 0 && height > 0) {
        const double factor =
            std::min(1.0 * sizing.scale_to->width / width, 1.0 * sizing.scale_to->height / height);
        const auto scaled = [&](int side) {
            return static_cast<int>(std::max(std::round(side * factor), 1.0) * svg_oversampling);
        };
        gdk_pixbuf_loader_set_size(loader, scaled(width), scaled(height));
        return;
    }
    sizing.width = static_cast<unsigned>(width);
    sizing.height = static_cast<unsigned>(height);
    if (too_large(sizing.width, sizing.height)) {
        gdk_pixbuf_loader_set_size(loader, 0, 0);  // This stops the decoder.
    }
}

// Feeds and closes the loader. Returns null if that fails.
GdkPixbuf* load(GdkPixbufLoader* loader, std::string_view bytes, Sizing& sizing, GError*& error) {
    g_signal_connect_data(loader, "size-prepared", reinterpret_cast<GCallback>(on_size_prepared),
                          &sizing, nullptr, {});
    const auto* data = reinterpret_cast<const guchar*>(bytes.data());
    const bool written = gdk_pixbuf_loader_write(loader, data, bytes.size(), &error) != 0;
    const bool closed = gdk_pixbuf_loader_close(loader, written ? &error : nullptr) != 0;
    const bool loaded = written && closed && !too_large(sizing.width, sizing.height);
    return loaded ? gdk_pixbuf_loader_get_pixbuf(loader) : nullptr;
}

// Empty until the loader knows it.
std::string format_of(GdkPixbufLoader* loader) {
    GdkPixbufFormat* format = loader == nullptr ? nullptr : gdk_pixbuf_loader_get_format(loader);
    if (format == nullptr) {
        return "";
    }
    const std::unique_ptr<char, decltype(&g_free)> name(gdk_pixbuf_format_get_name(format), g_free);
    return ascii_upper(name.get());
}

[[noreturn]] void fail(const std::string& format, std::string_view bytes, const GError* error) {
    // Most loaders report a lack of memory as damage, or not at all.
    if (errno == ENOMEM) {
        throw std::bad_alloc();
    }
    if (format.empty()) {
        throw std::runtime_error(advise_on_format(bytes));
    }
    throw std::runtime_error(concat("it is a damaged ", format, " file: ",
                                    error == nullptr ? "it has no picture" : error->message));
}

}  // namespace

std::optional<Pixmap> read_gif_as_file(std::string_view bytes) {
    const int file = memfd_create("gif", MFD_CLOEXEC);
    const std::string path = concat("/proc/self/fd/", file);
    const bool written = write(file, bytes.data(), bytes.size()) == std::ssize(bytes);
    const auto animation =
        owned(written ? gdk_pixbuf_animation_new_from_file(path.c_str(), nullptr) : nullptr);
    close(file);
    if (!animation) {
        return std::nullopt;
    }
    errno = 0;
    GdkPixbuf* pixels = gdk_pixbuf_animation_get_static_image(animation.get());
    if (pixels == nullptr) {
        fail("GIF", bytes, nullptr);
    }
    return to_pixmap(pixels);
}

Pixmap read_with_pixbuf(std::string bytes, Room room) {
    check_headers(bytes);
    const std::string type(loader_for(bytes));
    if (type == "bmp") {
        close_gap_in_bmp(bytes);
    }
    // From bytes without an address, librsvg loads nothing but data: URLs.
    const bool scalable = type == "svg";
    const auto loader =
        owned(type.empty() ? gdk_pixbuf_loader_new()
                           : gdk_pixbuf_loader_new_with_type(type.c_str(), nullptr));
    Sizing sizing{.scale_to = scalable ? std::optional(room) : std::nullopt};
    GError* error = nullptr;
    errno = 0;
    GdkPixbuf* pixels = loader ? load(loader.get(), bytes, sizing, error) : nullptr;
    const std::unique_ptr<GError, decltype(&g_error_free)> cleanup(error, g_error_free);
    check_size(sizing.width, sizing.height);
    if (pixels == nullptr) {
        fail(format_of(loader.get()), bytes, error);
    }
    if (const unsigned orientation = find_orientation(bytes); orientation != 0) {
        gdk_pixbuf_set_option(pixels, "orientation", concat(orientation).c_str());
    }
    Pixmap picture = to_pixmap(pixels);
    picture.scalable = scalable;
    return picture;
}

}  // namespace ccb::cli
