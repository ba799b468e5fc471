#include <iomanip>

#include <unistd.h>

#include "clients/ccbctl/child.hpp"
#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/input_file.hpp"
#include "clients/ccbctl/json.hpp"
#include "config/reader/find_chip.hpp"
#include "host/paths.hpp"
#include "lib/capture/transfers.hpp"

namespace ccb::cli {
namespace {

struct Reading {
    Decoder decoder;
    unsigned keys = 0;
};

std::size_t choose_duty(const ChipType& chip, const std::string& duty) {
    if (duty.empty() || chip.duties.empty()) {
        return 0;
    }
    Words names;
    for (const ChipType::Duty& offered : chip.duties) {
        if (offered.name == duty) {
            return names.size();
        }
        names.push_back(offered.name);
    }
    throw std::invalid_argument(
        concat("--duty must be one of ", join(names), ", not ", quote(duty)));
}

Reading choose_reading(const std::string& chip_name, const std::string& duty,
                       const std::filesystem::path& directory) {
    if (chip_name.empty()) {
        return {};
    }
    const auto chip = config::find_chip(config::from_command_line(chip_name), directory);
    if (!chip) {
        throw std::invalid_argument(config::unknown_chip(chip_name, directory));
    }
    const std::size_t chosen = choose_duty(*chip, duty);
    if (!chip->duties.empty() && !chip->duties[chosen].provisional.empty()) {
        std::cerr << "ccbctl: " << chip->duties[chosen].provisional << '\n';
    }
    return {.decoder = chip->make_decoder(chosen), .keys = chip->keys.count};
}

Addresses known_addresses() {
    Addresses addresses;
    for (const ChipType& chip : built_in_chips()) {
        addresses.insert(chip.address);
    }
    return addresses;
}

// In a trace of several panels, ccbd names the channels PANEL_CE and so on.
Channels asked_channels(const Capture& capture, const std::map<std::string, std::string>& chosen,
                        const std::string& panel) {
    const std::vector<std::string>& names = capture.channels();
    const auto find = [&](const std::string& line, const char* in_trace) {
        const std::string& given = chosen.at(line);
        const auto found = capture.find(given.empty() ? panel + in_trace : given);
        if (!found && !given.empty()) {
            throw std::runtime_error(concat("there is no channel ", quote(given), " among ",
                                            join(names).substr(0, 1000)));
        }
        return found;
    };
    const Channels channels{find("ce", "_CE"), find("cl", "_CL"), find("di", "_DI"),
                            find("do", "_DO")};
    if (!channels.ce &&
        std::ranges::count_if(names, [](const auto& name) { return name.ends_with("_CE"); }) > 1) {
        throw std::runtime_error(
            "it holds several panels; choose one with --panel, or a channel with --ce: " +
            join(names).substr(0, 1000));
    }
    return channels;
}

std::string describe_channels(const Capture& capture, const Channels& channels) {
    const auto name = [&](std::optional<std::size_t> channel) {
        return channel ? quote(capture.channels()[*channel]) : "not found";
    };
    return concat("CE is ", name(channels.ce), ", CL ", name(channels.cl), ", DI ",
                  name(channels.di), ", DO ", name(channels.data_out));
}

// Where no chip is named, by the length of the read.
unsigned likely_keys(const Frame& read) {
    return read.bits.size() < 40 ? 30 : 35;
}

Json describe(const Frame& frame, Reading& reading, bool has_do) {
    std::vector<std::string> bytes;
    for (const std::uint8_t byte : frame.bytes()) {
        bytes.push_back(hex_byte(byte));
    }
    Json json{{"time_s", std::chrono::duration<double>(frame.time).count()},
              {"kind", frame.is_read() ? "read" : "write"},
              {"address", hex_byte(frame.address)},
              {"bits", frame.bits.size()},
              {"bytes", frame.is_read() && !has_do ? "" : join(bytes, " ")}};
    if (!frame.whole() || (frame.is_read() && frame.bits.size() <= reading.keys)) {
        json["problem"] = frame.undersampled ? "undersampled" : "wrong length";
    } else if (frame.is_read() && has_do) {
        json["keys"] = frame.keys(reading.keys > 0 ? reading.keys : likely_keys(frame));
    } else if (!frame.is_read() && reading.decoder) {
        const Meaning meaning = reading.decoder(frame);
        json["name"] = meaning.name;
        json["fields"] = Json::object();
        for (const auto& [name, value] : meaning.fields) {
            json["fields"][name] = value;
        }
        if (meaning.segments) {
            json["segments"] = *meaning.segments;
        }
    }
    return json;
}

void print(const Json& frame, const Common& common) {
    if (common.json) {
        print_json(frame);
        return;
    }
    const auto text = [&](const char* key) { return frame[key].get<std::string>(); };
    std::cout << std::fixed << std::setprecision(6) << std::setw(11)
              << frame["time_s"].get<double>() << ' ' << std::setw(5) << text("kind") << ' '
              << text("address") << "H " << std::setw(3) << frame["bits"].get<int>() << " bits  "
              << text("bytes");
    if (frame.contains("problem")) {
        std::cout << "  (" << text("problem") << ')';
    }
    if (frame.contains("name")) {
        std::cout << "  " << text("name");
        for (const auto& [name, value] : frame["fields"].items()) {
            std::cout << ' ' << name << '=' << value;
        }
    }
    if (frame.contains("segments")) {
        std::cout << "  lit: "
                  << (frame["segments"].empty() ? "none" : "D" + join(frame["segments"], " D"));
    }
    if (frame.contains("keys")) {
        std::cout << "  keys: "
                  << (frame["keys"].empty() ? "none" : "KD" + join(frame["keys"], " KD"));
    }
    std::cout << '\n';
}

void show_progress(const std::string& text) {
    if (isatty(STDERR_FILENO) != 0) {
        std::cerr << text;
    }
}

struct Totals {
    std::uint64_t reads = 0;
    std::uint64_t writes = 0;

    void count(const Frame& frame) {
        std::uint64_t& total = frame.is_read() ? reads : writes;
        ++total;
    }
};

struct DecodeCommand {
    std::string file;
    std::string chip;
    std::string duty;
    std::string config_file = std::string(host::default_directory) + "/ccbd.json";
    std::map<std::string, std::string> chosen;  // Channels, by line.

    void declare(Options& options) {
        options.text("FILE", file, "VCD, CSV or a sigrok session; - for standard input").required();
        options.text("--chip", chip, "Name the instructions and fields of this chip");
        options.text("--duty", duty, "A segment chip's duty, such as 1/3").needs("--chip");
        options.text("--config", config_file, "Find --chip as ccbd does with this configuration")
            .called("FILE")
            .show_default();
        for (const std::string line : {"ce", "cl", "di", "do"}) {
            options
                .text("--" + line, chosen[line],
                      "This line's channel, if it is not found by itself")
                .called("CHANNEL");
        }
    }

    void run(const Common& common) const {
        Reading reading =
            choose_reading(chip, duty, std::filesystem::path(config_file).parent_path());
        read_input(file, [&](std::istream& in) {
            try {
                std::error_code unknown;
                const std::uintmax_t size = std::filesystem::file_size(file, unknown);
                decode(*open_capture(in), unknown ? 0 : size, reading, common);
            } catch (const SigrokSession& session) {
                decode_session(session, reading, common);
            }
        });
    }

    void decode_session(const SigrokSession& session, Reading& reading,
                        const Common& common) const {
        if (file == "-") {
            throw std::runtime_error(concat(session.what(), ", or give the file's name"));
        }
        const auto decode_vcd = [&](std::istream& vcd) {
            decode(*open_capture(vcd), 0, reading, common);
        };
        const bool installed = with_output_of({"sigrok-cli", "-i", file, "-O", "vcd"}, decode_vcd);
        if (!installed) {
            throw std::runtime_error(concat(session.what(), ", or install sigrok-cli"));
        }
    }

    void decode(Capture& capture, std::uintmax_t size, Reading& reading,
                const Common& common) const {
        Transfers transfers(capture, asked_channels(capture, chosen, common.panel),
                            known_addresses());
        std::string said;
        Totals totals;
        while (const auto frames = transfers.next()) {
            show_progress("\r\033[K");
            const Channels& channels = transfers.channels();
            if (channels.complete() && said != describe_channels(capture, channels)) {
                said = describe_channels(capture, channels);
                std::cerr << "ccbctl: " << said << '\n';
            }
            for (const Frame& frame : *frames) {
                print(describe(frame, reading, channels.data_out.has_value()), common);
                totals.count(frame);
            }
            show_progress(size > 0 ? concat(100 * capture.bytes_read() / size, "% read\r")
                                   : concat(capture.bytes_read() / 1'000'000, " MB read\r"));
        }
        show_progress("\033[K");
        if (const std::string doubt = capture.doubt_about_times(); !doubt.empty()) {
            std::cerr << "ccbctl: warning: the times are guessed: " << doubt << '\n';
        }
        for (const std::string& warning : transfers.warnings()) {
            std::cerr << "ccbctl: warning: " << warning << '\n';
        }
        if (!common.json) {
            std::cout << totals.writes << " writes, " << totals.reads << " reads\n";
        }
    }
};

}  // namespace

Action decode_command(Options& options) {
    return set_up<DecodeCommand>(options);
}

}  // namespace ccb::cli
