#include "tests/fuzz/targets.hpp"

#include "clients/ccbctl/pictures/reader.hpp"
#include "daemon/simulation.hpp"
#include "daemon/snapshot.hpp"
#include "lib/capture/transfers.hpp"
#include "lib/text/piped_text.hpp"
#include "tests/support/fake_clock.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/state_text.hpp"

namespace ccb::fuzz {
namespace {

using namespace std::chrono_literals;

// Whatever was accepted must also run on its simulated chip, without breaking a rule.
void drive(const config::Panel& panel, const std::function<void(PanelState&)>& edit) {
    test::FakeClock clock;
    Simulation simulation(panel, clock);
    Controller controller(
        panel.make_driver(), panel.options, clock, [](const KeyEvent&) {}, [](const Gesture&) {});
    simulation.link().acquire(panel.options.first_levels());
    controller.connect(simulation.link());
    edit(controller.edit());
    for (int round = 0; round < 3; ++round) {
        controller.service();
        controller.flush(clock.now() + 1s);
        clock.pass(1500ms);
    }
    const std::string snapshot = snapshot_json(simulation, panel);
    // What a made-up description's bits mean, the simulator cannot know.
    if (panel.chip.built_in && !simulation.chip().violations().empty()) {
        throw std::logic_error(snapshot);
    }
}

// A minus sign, a half digit, and two whole ones with a colon and a point.
constexpr std::string_view odd_glass = R"({"version": 1, "panels": {"odd": {"chip": "lc75823",
    "gpio": {"chip": "c", "ce": 1, "cl": 2, "di": 3}, "digits": [{"g": 1}, {"b": 2, "c": 2, "colon": 3},
    {"a": 4, "b": 5, "c": 6, "d": 7, "e": 8, "f": 9, "g": 10, "dp": 11},
    {"a": 12, "b": 13, "c": 14, "d": 15, "e": 16, "f": 17, "g": 18}]}}})";

const std::vector<config::Panel>& samples() {
    static const std::vector<config::Panel> panels{
        config::sample_config("lc75812").at(0), config::sample_config("lc450210").at(0),
        config::sample_config("lc75853").at(0), config::parse_config(odd_glass, "odd").at(0)};
    return panels;
}

template <typename Refusal>
bool accepted(const std::function<void()>& parse) {
    try {
        parse();
        return true;
    } catch (const Refusal&) {
        return false;
    }
}

void configuration(std::string_view bytes) {
    config::Config config;
    accepted<FileError>([&] { config = config::parse_config(bytes, "/nowhere/ccbd.json"); });
    for (const config::Panel& panel : config) {
        drive(panel, [&](PanelState& state) { state.set_text(panel.startup_text + "8.8:8"); });
    }
}

void description(std::string_view bytes) {
    ChipType chip;
    if (!accepted<FileError>([&] { chip = described_chip(Node::parse(bytes, "chip")); })) {
        return;
    }
    const std::string gpio = concat(R"("gpio": {"chip": "c", "ce": 1, "cl": 2, "di": 3)",
                                    chip.keys.count > 0 ? R"(, "do": 4})" : "}");
    for (const char* rest : {"", R"(, "outputs": {"a": {"port": 2, "mode": "pwm", "level": 9}})",
                             R"(, "keys": {"wake_rows": [6]})"}) {
        const Node node = Node::parse(concat('{', gpio, rest, '}'), "panel");
        config::LineUsers users;
        config::Panel panel;
        if (accepted<FileError>([&] { panel = config::read_panel(node, chip, users); })) {
            drive(panel, [](PanelState&) {});
        }
    }
}

void saved_state(std::string_view bytes) {
    std::optional<Node> saved;
    if (accepted<FileError>([&] { saved = Node::parse(bytes, "state"); })) {
        const config::Panel& panel = samples()[bytes.size() % samples().size()];
        drive(panel, [&](PanelState& state) {
            accepted<FileError>([&] { restore_state(*saved, panel, state); });
            const std::string again = to_json(capture_state(state, panel));
            restore_state(Node::parse(again, "again"), panel, state);
        });
    }
}

void text(std::string_view bytes) {
    // The first byte chooses the panel and the options, so that a short text meets all of them.
    const unsigned variant = bytes.empty() ? 0 : static_cast<unsigned char>(bytes.front());
    const Content content{.text = std::string(bytes.substr(bytes.empty() ? 0 : 1, 4096)),
                          .align = static_cast<Align>(variant / 4 % 4),
                          .scroll = static_cast<Scroll>(variant / 16 % 4),
                          .cells = variant / 64 % 2 != 0};
    drive(samples()[variant % 4], [&](PanelState& state) {
        state.show("", {.content = std::make_shared<const Content>(content)});
    });
}

// However the bytes are cut into reads, the texts are valid and bounded.
void piped(std::string_view bytes) {
    constexpr std::array<const char*, 3> charsets{"", "koi8-r", "shift_jis"};
    PipedText input(charsets.at(bytes.size() % 3), 1 + bytes.size() % 2, 64);
    for (std::size_t at = 0; at < bytes.size(); at += 7) {
        std::vector<std::string> texts = input.feed(bytes.substr(at, 7));
        texts.push_back(input.unfinished(at + 7 < bytes.size()).value_or(""));
        for (const std::string& text : texts) {
            if (text != valid_utf8(text) || text.size() > 10'000 ||
                text.find('\033') != std::string::npos) {
                throw std::logic_error("a bad text: " + printable(text));
            }
        }
    }
}

void picture(std::string_view bytes) {
    cli::Pixmap pixmap;
    if (accepted<std::runtime_error>([&] {
            ccb_read_picture(std::string(bytes), {200, 16}, pixmap);
        }) &&
        (pixmap.pixels.empty() ||
         pixmap.pixels.size() != std::size_t{pixmap.width} * pixmap.height)) {
        throw std::logic_error("a picture lacks pixels");
    }
}

void capture(std::string_view bytes) {
    std::vector<Frame> frames;
    accepted<std::runtime_error>([&] {
        std::istringstream in{std::string(bytes)};
        const auto source = open_capture(in);
        // Small parts, or no input would have a second one.
        Transfers transfers(*source, {}, {0xB2}, 256);
        while (const auto part = transfers.next()) {
            frames.insert(frames.end(), part->begin(), part->end());
        }
        if (transfers.warnings().size() > 2) {
            throw std::logic_error("warnings pile up");
        }
    });
    for (const ChipType& chip : built_in_chips()) {
        const Decoder decoder = chip.make_decoder(0);
        for (const Frame& frame : frames) {
            if (frame.is_read() ? frame.keys(35).size() > 35 : decoder(frame).name.empty()) {
                throw std::logic_error("a frame has no meaning");
            }
        }
    }
}

}  // namespace

const std::map<std::string_view, Target>& targets() {
    static const std::map<std::string_view, Target> all{
        {"config", configuration}, {"description", description},
        {"state", saved_state},    {"text", text},
        {"piped", piped},          {"picture", picture},
        {"capture", capture}};
    return all;
}

}  // namespace ccb::fuzz
