#include <cmath>

#include <dlfcn.h>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/input_file.hpp"
#include "clients/ccbctl/pictures/reader.hpp"
#include "clients/ccbctl/presentation.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "host/files.hpp"
#include "host/paths.hpp"
#include "lib/layout/content.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

Pixmap read_picture(std::istream& in) {
    constexpr std::size_t largest_file = 64U << 20U;
    std::string bytes = host::read_past(in, largest_file);
    if (bytes.size() > largest_file) {
        throw std::runtime_error("it is larger than the limit of 64 MiB");
    }
    const auto path = std::filesystem::read_symlink("/proc/self/exe").parent_path() /
                      host::programs_to_modules / "pictures.so";
    void* module = dlopen(path.c_str(), RTLD_LAZY);
    void* read = module == nullptr ? nullptr : dlsym(module, "ccb_read_picture");
    if (read == nullptr) {
        throw std::runtime_error(concat("ccbctl's picture reader is not installed: ", dlerror()));
    }
    Pixmap picture;
    reinterpret_cast<decltype(&ccb_read_picture)>(read)(std::move(bytes), picture);
    return picture;
}

// For each dot of `image`, the mean darkness from 0 to 1 of the pixels that it covers.
std::vector<double> shrink(const Pixmap& picture, const Image& image, bool invert) {
    std::vector<double> sums(std::size_t{image.width} * image.height);
    std::vector<unsigned> counts(sums.size());
    auto pixel = picture.pixels.begin();
    for (unsigned y = 0; y < picture.height; ++y) {
        for (unsigned x = 0; x < picture.width; ++x, ++pixel) {
            const unsigned dot =
                y * image.height / picture.height * image.width + x * image.width / picture.width;
            sums[dot] += (invert ? pixel->grey : 255 - pixel->grey) * pixel->alpha / (255.0 * 255);
            ++counts[dot];
        }
    }
    std::ranges::transform(sums, counts, sums.begin(), std::divides());
    return sums;
}

// For a picture that is too light to show: its outline if it has one, or else its darker parts.
std::vector<double> shape_of(Pixmap picture, const Image& image, bool invert) {
    if (std::ranges::any_of(picture.pixels,
                            [](Pixmap::Pixel pixel) { return pixel.alpha < 128; })) {
        for (Pixmap::Pixel& pixel : picture.pixels) {
            pixel.grey = invert ? 255 : 0;
        }
    }
    std::vector<double> darkness = shrink(picture, image, invert);
    const auto [lightest, darkest] = std::ranges::minmax(darkness);
    // Less than this is a JPEG's noise.
    if (const double range = darkest - lightest; range > 0.04) {
        std::ranges::transform(darkness, darkness.begin(), [range, least = lightest](double value) {
            return (value - least) / range;
        });
    }
    return darkness;
}

void to_dots(std::vector<double> darkness, unsigned threshold, bool dither, Image& image) {
    image.rows.resize(image.stride() * image.height);
    for (unsigned y = 0; y < image.height; ++y) {
        for (unsigned x = 0; x < image.width; ++x) {
            const double wanted = darkness[y * image.width + x];
            const bool dark = wanted * 100 > threshold;
            if (dark) {
                image.darken(x, y);
            }
            // Floyd and Steinberg's weights. An x of -1 wraps, and is out of range too.
            const auto spread = [&](unsigned to_x, unsigned to_y, int sixteenths) {
                if (dither && to_x < image.width && to_y < image.height) {
                    darkness[to_y * image.width + to_x] +=
                        (wanted - (dark ? 1 : 0)) * sixteenths / 16;
                }
            };
            spread(x + 1, y, 7);
            spread(x - 1, y + 1, 3);
            spread(x, y + 1, 5);
            spread(x + 1, y + 1, 1);
        }
    }
}

struct ImageCommand {
    std::string file = "-";
    std::string id;
    bool fit = false;
    bool dither = false;
    bool invert = false;
    std::optional<std::uint32_t> threshold;
    Presentation how;

    void declare(Options& options) {
        options.text("FILE", file, "The picture; standard input if - or not given");
        options.text("--id", id, id_help);
        options.flag("--fit", fit, "Shrink a picture that is too large");
        options.flag("--dither", dither, "Turn greys into patterns");
        options.flag("--invert", invert, "Draw the light parts, not the dark ones");
        options.percent("--threshold", threshold, "How dark a pixel must be; 50 if not given");
        how.declare_priority(options);
        how.declare(options);
    }

    void run(const Common& common) const {
        Client client(common);
        client.require(dbus::interface::graphics);
        const Geometry geometry = client.geometry();
        const Region region = geometry.find(how.place());
        const unsigned width = geometry.units_across(region);
        const unsigned height = geometry.dots_down(region);
        const Pixmap picture = read_input(file, read_picture);
        const double factor =
            std::min({1.0, 1.0 * width / picture.width, 1.0 * height / picture.height});
        if (factor < 1 && !fit) {
            throw std::runtime_error(
                concat("the picture is ", picture.width, 'x', picture.height,
                       how.place().given() ? " and its place " : " and the panel ", width, 'x',
                       height, "; --fit shrinks it"));
        }
        const auto scaled = [&](unsigned size) {
            return static_cast<unsigned>(std::max(std::lround(size * factor), 1L));
        };
        Image image{scaled(picture.width), scaled(picture.height)};
        to_dots(shrink(picture, image, invert), threshold.value_or(50), dither, image);
        const auto blank = [&] { return std::ranges::all_of(image.rows, std::logical_not()); };
        if (blank() && !threshold) {
            to_dots(shape_of(picture, image, invert), 50, dither, image);
        }
        if (blank()) {
            std::cerr << "ccbctl: no pixel is " << (invert ? "light" : "dark")
                      << " enough to show; see --invert and --threshold\n";
        }
        client.call(dbus::interface::graphics, "ShowImage", from_locale(id), image.width,
                    image.height, image.rows, how.options());
        how.hold(client);
    }
};

}  // namespace

Action image_command(Options& options) {
    return set_up<ImageCommand>(options);
}

}  // namespace ccb::cli
