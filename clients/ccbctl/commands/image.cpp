#include <dlfcn.h>
#include <unistd.h>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/halftone.hpp"
#include "clients/ccbctl/input_file.hpp"
#include "clients/ccbctl/messenger.hpp"
#include "clients/ccbctl/netpbm_stream.hpp"
#include "clients/ccbctl/pictures/reader.hpp"
#include "clients/ccbctl/piped_input.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "host/files.hpp"
#include "host/paths.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

constexpr std::size_t largest_file = 64U << 20U;

Pixmap decode_picture(std::string bytes, Room room) {
    if (bytes.size() > largest_file) {
        throw std::runtime_error("it is larger than the limit of 64 MiB");
    }
    const auto path = std::filesystem::read_symlink("/proc/self/exe").parent_path() /
                      host::programs_to_modules / "pictures.so";
    void* module = dlopen(path.c_str(), RTLD_LAZY);
    void* symbol = module == nullptr ? nullptr : dlsym(module, "ccb_read_picture");
    if (symbol == nullptr) {
        throw std::runtime_error(concat("ccbctl's picture reader cannot be loaded: ", dlerror()));
    }
    const auto decode = reinterpret_cast<decltype(&ccb_read_picture)>(symbol);
    Pixmap picture;
    decode(std::move(bytes), room, picture);
    return picture;
}

// Calls `send` with the newest netpbm frame on standard input until that ends, or once with a
// picture of another format. The first must show; after it, a failure does not end the stream.
// Returns how many pictures came.
std::uint64_t follow_pictures(Messenger& messenger, Room room,
                              const std::function<void(const Pixmap&)>& send) {
    const auto show = [&](const std::string& bytes) {
        send(read_input("-", [&](std::istream& /*in*/) { return decode_picture(bytes, room); }));
    };
    PipedInput input(STDIN_FILENO);
    NetpbmStream stream;
    const auto take = [&](const std::optional<std::string>& frame) {
        if (frame && stream.frames() == 1) {
            show(*frame);
            messenger.wait_for_replies();
        } else if (frame) {
            messenger.try_to_show([&] { show(*frame); });
        }
    };
    const auto derailed = [&] { return stream.frames() > 0 && stream.stuck(); };
    while (!input.ended() && stream.rest().size() <= largest_file && !derailed()) {
        take(stream.feed(input.read()));
    }
    take(stream.finish());
    if (stream.frames() == 0) {
        show(stream.rest());
        return 1;
    }
    if (stream.rest().find_first_not_of(" \t\r\n") != std::string::npos) {
        messenger.complain(
            concat("what follows frame ", stream.frames(), " is no whole netpbm frame"));
    }
    return stream.frames();
}

struct ImageCommand {
    std::string file = "-";
    std::string id;
    bool fit = false;
    Halftone halftone;
    Presentation how;

    void declare(Options& options) {
        options.text("FILE", file,
                     "The picture; if - or not given, standard input, where netpbm frames may "
                     "follow each other");
        options.text("--id", id, id_help);
        options.flag("--fit", fit, "Shrink a picture that is too large. An SVG always fits");
        options.flag("--dither", halftone.dither, "Turn greys into patterns");
        options.flag("--invert", halftone.invert, "Draw the light parts, not the dark ones");
        options.percent("--threshold", halftone.threshold,
                        "How dark a pixel must be; 50 if not given");
        how.declare_priority(options);
        how.declare(options);
    }

    [[nodiscard]] Image to_dots(const Pixmap& picture, Room room) const {
        const auto [width, height] = room;
        const double factor =
            std::min({1.0, 1.0 * width / picture.width, 1.0 * height / picture.height});
        if (factor < 1 && !fit && !picture.scalable) {
            throw std::runtime_error(
                concat("the picture is ", picture.width, 'x', picture.height,
                       how.place().given() ? " and its place " : " and the panel ", width, 'x',
                       height, "; --fit shrinks it"));
        }
        return to_image(picture, factor, halftone);
    }

    void run(const Common& common) const {
        Client client(common);
        client.require(dbus::interface::graphics);
        const Geometry geometry = client.geometry();
        const Region region = geometry.find(how.place());
        const Room room{geometry.units_across(region), geometry.dots_down(region)};
        Messenger messenger(client, how);
        std::uint64_t pictures = 1;
        bool all_blank = true;
        const auto send = [&](const Pixmap& picture) {
            const Image image = to_dots(picture, room);
            all_blank = all_blank && is_blank(image);
            messenger.send(client.panel_method(dbus::interface::graphics, "ShowImage"),
                           from_locale(id), how.options(), image.width, image.height, image.rows);
        };
        if (file == "-") {
            pictures = follow_pictures(messenger, room, send);
        } else {
            send(read_input(file, [&](std::istream& in) {
                return decode_picture(host::read_with_limit(in, largest_file), room);
            }));
        }
        messenger.wait_for_replies();
        if (all_blank) {
            std::cerr << "ccbctl: no pixel is " << (halftone.invert ? "light" : "dark")
                      << " enough to show; see --invert and --threshold\n";
        }
        if (pictures > 1) {
            messenger.end_stream("frames");
        } else {
            messenger.stay();
        }
    }
};

}  // namespace

Action image_command(Options& options) {
    return set_up<ImageCommand>(options);
}

}  // namespace ccb::cli
