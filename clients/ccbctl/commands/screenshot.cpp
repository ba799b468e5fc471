#include <png.h>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/raster.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

void write_png(const Raster& raster, const std::string& file) {
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<unsigned>(raster.width),
                    .height = static_cast<unsigned>(raster.height),
                    .format = PNG_FORMAT_RGB};
    const void* pixels = raster.pixels.data();
    int written = 0;
    if (file == "-") {
        written = png_image_write_to_stdio(&image, stdout, 0, pixels, 0, nullptr);
    } else {
        written = png_image_write_to_file(&image, file.c_str(), 0, pixels, 0, nullptr);
    }
    if (written == 0) {
        throw std::runtime_error(concat("cannot write ", file, ": ", image.message));
    }
}

struct ScreenshotCommand {
    std::string file;
    std::optional<std::uint32_t> pixels_per_dot;

    void declare(Options& options) {
        options.text("FILE.png", file, "Or - for standard output").required();
        options.number("--scale", pixels_per_dot, "Pixels for each dot", 1, 32);
    }

    void run(const Common& common) const {
        Client client(common);
        const Drawing glass = look_at(client);
        if (glass.marks.empty()) {
            throw std::runtime_error("this panel has no \"digits\" in its configuration to draw");
        }
        write_png(rasterize(glass, pixels_per_dot), file);
    }
};

}  // namespace

Action screenshot_command(Options& options) {
    return set_up<ScreenshotCommand>(options);
}

}  // namespace ccb::cli
