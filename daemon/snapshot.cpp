#include "daemon/snapshot.hpp"

#include <span>

#include <nlohmann/json.hpp>

#include "lib/layout/cell_glass.hpp"
#include "lib/layout/segment_glass.hpp"

namespace ccb {
namespace {

using Json = nlohmann::json;

char dot(bool dark) {
    return dark ? '#' : '.';
}

void add_cells(Json& json, const sim::Snapshot& seen, const Lc7581xSetup& setup,
               const CellGlass::Options& glass) {
    std::string text;
    std::string accessories;
    std::vector<std::string> rows(setup.cell_height);
    std::vector<unsigned> codes;
    for (const sim::Cell& cell : std::span(seen.cells).first(setup.digits)) {
        std::uint64_t dots = cell.dots;
        char32_t character = cell.lit ? cell.rom : ' ';
        if (character == 0) {
            character = glass.legend->character(dots);
        } else {
            // The datasheets' text has no dot patterns, so a font stands in for the ROM.
            dots = cell_dots(character, glass.fonts, 7).value_or(*cell_dots(U'\uFFFD', {}, 7));
            dots = character == ' ' ? 0 : dots;
        }
        text += to_utf8(character);
        codes.push_back(cell.code);
        for (unsigned x = 0; x < cell.width; ++x) {
            accessories += dot(((cell.accessory >> x) & 1U) != 0);
            for (unsigned y = 0; y < rows.size(); ++y) {
                rows[y] += dot(((dots >> (5 * y + x)) & 1U) != 0);
            }
        }
    }
    for (const auto& [name, place] : setup.indicators) {
        json["indicators"][name] = accessories[(place.digit - 1) * 5 + place.dot - 1] == dot(true);
    }
    json.update({{"text", text}, {"codes", codes}, {"dots", rows}, {"accessories", accessories}});
}

void add_picture(Json& json, const sim::Snapshot& seen, const Lc450210Setup& setup) {
    std::vector<std::string> rows(setup.height);
    for (unsigned y = 0; y < setup.height; ++y) {
        for (unsigned x = 0; x < setup.width; ++x) {
            const unsigned column = setup.upside_down ? setup.width - 1 - x : x;
            const unsigned line = setup.upside_down ? setup.height - 1 - y : y;
            const unsigned pin = setup.method.sdir ? lc450210::columns - 1 - column : column;
            const unsigned common = setup.method.cdir ? lc450210::rows - 1 - line : line;
            rows[y] += dot(((seen.columns[pin] >> common) & 1U) != 0);
        }
    }
    json["dots"] = rows;
}

void add_digits(Json& json, const sim::Snapshot& seen, const SegmentSetup& setup,
                const SegmentGlass& glass) {
    const auto lit = [&](unsigned segment) {
        return std::ranges::binary_search(seen.segments, segment);
    };
    json["segments"] = seen.segments;
    const auto all_lit = [&](const std::vector<unsigned>& bits) {
        return !bits.empty() && std::ranges::all_of(bits, lit);
    };
    json["digits"] = Json::array();
    for (const SegmentGroup& group : glass.groups()) {
        Json& place = group.area.empty() ? json : json["areas"][group.area];
        for (const DigitMap& digit : group.digits) {
            Json& segments = place["digits"].emplace_back(Json::object());
            for (const auto& [name, bits] : digit) {
                segments[name] = all_lit(bits);
            }
        }
        for (const std::vector<unsigned>& step : group.steps) {
            place["steps"].push_back(all_lit(step));
        }
    }
    for (const auto& [name, segments] : setup.indicators) {
        json["indicators"][name] = all_lit(segments);
    }
}

}  // namespace

std::string snapshot_json(Simulation& simulation, const config::Panel& config) {
    const sim::Chip& chip = simulation.chip();
    const sim::Snapshot seen = chip.snapshot();
    const sim::Counters& counters = chip.counters();
    Json json{{"chip", config.chip.name},
              {"power", seen.power},
              {"fields", seen.fields},
              {"indicators", Json::object()},
              {"ports", Json::array()},
              {"keys_down", chip.held_keys()},
              {"scanned_rows", Json::array()},
              {"writes", counters.writes},
              {"reads", counters.reads},
              {"calls", simulation.wiring().calls()},
              {"clocks", counters.clocks},
              {"last_write_ns", counters.last_write.time_since_epoch().count()},
              {"last_request_ns", counters.last_request.time_since_epoch().count()},
              {"violations", Json::array()}};
    for (const sim::Port& port : seen.ports) {
        json["ports"].push_back({{"mode", port.mode}, {"duty", port.duty}, {"hz", port.hz}});
    }
    for (unsigned row = 1; row <= chip.key_count() / 5; ++row) {
        if (((seen.scanned_rows >> (row - 1)) & 1U) != 0) {
            json["scanned_rows"].push_back(row);
        }
    }
    for (const sim::Violation& violation : chip.violations()) {
        json["violations"].push_back(
            {{"rule", sim::rule_name(violation.rule)}, {"detail", violation.detail}});
    }
    if (const auto* character = std::get_if<Lc7581xSetup>(&config.setup)) {
        add_cells(json, seen, *character, config.cells);
    } else if (const auto* graphic = std::get_if<Lc450210Setup>(&config.setup)) {
        add_picture(json, seen, *graphic);
    } else {
        add_digits(json, seen, std::get<SegmentSetup>(config.setup),
                   dynamic_cast<const SegmentGlass&>(*config.options.glass));
    }
    return json.dump(-1, ' ', true);
}

}  // namespace ccb
