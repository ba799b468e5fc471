#include <dlfcn.h>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/halftone.hpp"
#include "clients/ccbctl/input_file.hpp"
#include "clients/ccbctl/pictures/reader.hpp"
#include "clients/ccbctl/presentation.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "host/files.hpp"
#include "host/paths.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

Pixmap read_picture(std::istream& in) {
    constexpr std::size_t largest_file = 64U << 20U;
    std::string bytes = host::read_with_limit(in, largest_file);
    if (bytes.size() > largest_file) {
        throw std::runtime_error("it is larger than the limit of 64 MiB");
    }
    const auto path = std::filesystem::read_symlink("/proc/self/exe").parent_path() /
                      host::programs_to_modules / "pictures.so";
    void* module = dlopen(path.c_str(), RTLD_LAZY);
    void* symbol = module == nullptr ? nullptr : dlsym(module, "ccb_read_picture");
    if (symbol == nullptr) {
        throw std::runtime_error(concat("ccbctl's picture reader is not installed: ", dlerror()));
    }
    const auto decode = reinterpret_cast<decltype(&ccb_read_picture)>(symbol);
    Pixmap picture;
    decode(std::move(bytes), picture);
    return picture;
}

struct ImageCommand {
    std::string file = "-";
    std::string id;
    bool fit = false;
    Halftone halftone;
    Presentation how;

    void declare(Options& options) {
        options.text("FILE", file, "The picture; standard input if - or not given");
        options.text("--id", id, id_help);
        options.flag("--fit", fit, "Shrink a picture that is too large");
        options.flag("--dither", halftone.dither, "Turn greys into patterns");
        options.flag("--invert", halftone.invert, "Draw the light parts, not the dark ones");
        options.percent("--threshold", halftone.threshold,
                        "How dark a pixel must be; 50 if not given");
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
        const Image image = to_image(picture, factor, halftone);
        if (is_blank(image)) {
            std::cerr << "ccbctl: no pixel is " << (halftone.invert ? "light" : "dark")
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
