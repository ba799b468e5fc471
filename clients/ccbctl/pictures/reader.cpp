#include "clients/ccbctl/pictures/reader.hpp"

#include <array>
#include <bit>
#include <csetjmp>
#include <memory>
#include <span>

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <netpbm/pam.h>

#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

constexpr std::uint64_t longest_side = 16'384;
constexpr std::uint64_t most_pixels = 4096ULL * 4096;

bool too_large(std::uint64_t width, std::uint64_t height) {
    return width > longest_side || height > longest_side || width * height > most_pixels;
}

void check_size(std::uint64_t width, std::uint64_t height) {
    if (too_large(width, height)) {
        throw std::runtime_error(concat("it claims to be ", width, 'x', height, "; the limit is ",
                                        longest_side, " a side and ", most_pixels, " pixels"));
    }
}

Pixmap blank_picture(unsigned width, unsigned height) {
    check_size(width, height);
    return {width, height, std::vector<Pixmap::Pixel>(std::size_t{width} * height)};
}

// The weights of Rec. 709.
std::uint8_t grey_of(unsigned red, unsigned green, unsigned blue) {
    return static_cast<std::uint8_t>((54 * red + 183 * green + 19 * blue) / 256);
}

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
        // The file's size, where its pixels start, and its header's size. The decoder allocates
        // them.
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
        for (unsigned x = 0; x < picture.width; ++x, rgba += channels) {
            *pixel++ = {grey_of(rgba[0], rgba[1], rgba[2]),
                        channels == 4 ? rgba[3] : std::uint8_t{255}};
        }
    }
    return picture;
}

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
    // A size of 0 stops the decoder.
    std::array<std::uint64_t, 2> size{};
    const auto on_size = +[](GdkPixbufLoader* self, int width, int height, gpointer to) {
        auto& claimed = *static_cast<decltype(size)*>(to);
        claimed = {static_cast<unsigned>(width), static_cast<unsigned>(height)};
        if (too_large(claimed[0], claimed[1])) {
            gdk_pixbuf_loader_set_size(self, 0, 0);
        }
    };
    g_signal_connect_data(loader.get(), "size-prepared", reinterpret_cast<GCallback>(on_size),
                          &size, nullptr, {});
    bool read = true;
    constexpr std::size_t piece = 4096;
    for (std::size_t at = 0; at < bytes.size() && read && !too_large(size[0], size[1]);
         at += piece) {
        read = gdk_pixbuf_loader_write(loader.get(),
                                       reinterpret_cast<const guchar*>(bytes.data() + at),
                                       std::min(piece, bytes.size() - at), &error) != 0;
    }
    read = gdk_pixbuf_loader_close(loader.get(), read ? &error : nullptr) != 0 && read;
    if (too_large(size[0], size[1])) {
        g_clear_error(&error);
        check_size(size[0], size[1]);
    }
    GdkPixbuf* pixels = read ? gdk_pixbuf_loader_get_pixbuf(loader.get()) : nullptr;
    if (pixels == nullptr) {
        fail(concat("it is a damaged ", format, " file"));
    }
    return to_pixmap(pixels);
}

// libnetpbm reports an error by a long jump, so `work` must hold nothing that has a destructor.
template <typename Work>
void netpbm(Work work) {
    static std::string problem;
    pm_setusererrormsgfn([](const char* message) { problem = message; });
    std::jmp_buf failure;
    if (setjmp(failure) != 0) {  // NOLINT(cert-err52-cpp)
        throw std::runtime_error("it is a damaged PBM, PGM, PPM or PAM file: " + problem);
    }
    pm_setjmpbuf(&failure);
    work();
    pm_setjmpbuf(nullptr);
}

Pixmap read_pam(std::string& bytes) {
    const auto close = [](FILE* open) { std::fclose(open); };
    const std::unique_ptr<FILE, decltype(close)> file(fmemopen(bytes.data(), bytes.size(), "r"));
    pam header{};
    netpbm([&] {
        pnm_readpaminit(file.get(), &header, offsetof(pam, tuple_type) + sizeof(header.tuple_type));
    });
    if (header.depth > 4) {
        throw std::runtime_error(concat("it has ", header.depth, " planes; the limit is 4"));
    }
    Pixmap picture =
        blank_picture(static_cast<unsigned>(header.width), static_cast<unsigned>(header.height));
    const std::unique_ptr<tuple, decltype(&pm_freerow)> row(pnm_allocpamrow(&header), pm_freerow);
    auto pixel = picture.pixels.begin();
    for (unsigned y = 0; y < picture.height; ++y) {
        netpbm([&] { pnm_readpamrow(&header, row.get()); });
        for (unsigned x = 0; x < picture.width; ++x) {
            const auto level = [&](unsigned plane) {
                return static_cast<std::uint8_t>(row.get()[x][plane] * 255 / header.maxval);
            };
            *pixel++ = {header.depth < 3 ? level(0) : grey_of(level(0), level(1), level(2)),
                        header.depth % 2 == 0 ? level(header.depth - 1) : std::uint8_t{255}};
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

Pixmap read_any(std::string bytes) {
    const auto has = [&](std::string_view part) {
        return std::string_view(bytes).substr(0, 4096).find(part) != std::string_view::npos;
    };
    if (const std::string_view format = format_of(bytes, readable); !format.empty()) {
        return read_with_pixbuf(bytes, format);
    }
    if (bytes.size() > 1 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7') {
        bytes +=
            bytes[1] <= '3' ? "\n" : "";  // libnetpbm wants the last number of a plain file ended.
        return read_pam(bytes);
    }
    if (has("#define") && has("_width") && has("_bits")) {
        return on_light_paper(read_with_pixbuf(bytes, "XBM"));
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

}  // namespace
}  // namespace ccb::cli

void ccb_read_picture(std::string bytes, ccb::cli::Pixmap& picture) {
    picture = ccb::cli::read_any(std::move(bytes));
}
