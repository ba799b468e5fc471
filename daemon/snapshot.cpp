#include "daemon/snapshot.hpp"

#include <nlohmann/json.hpp>

#include "chips/indicators.hpp"
#include "lib/text/letters.hpp"

namespace ccb {
namespace {

using Json = nlohmann::json;

char dot(bool dark) {
    return dark ? '#' : '.';
}

// The datasheets' text has no dot patterns, so a font stands in for the ROM.
std::uint64_t dots_of(const sim::Cell& cell, const Fonts& fonts) {
    if (!cell.lit || cell.rom == ' ') {
        return 0;
    }
    if (cell.rom == 0) {
        return cell.dots;
    }
    const std::uint64_t box = cell_dots(U'\uFFFD', {}, 7).value_or(0);
    const auto without_accent = cell_dots(canonical_parts(cell.rom).front(), fonts, 7);
    return cell_dots(cell.rom, fonts, 7).value_or(without_accent.value_or(box));
}

char32_t character_of(const sim::Cell& cell, const GlyphLegend& legend) {
    if (!cell.lit) {
        return ' ';
    }
    return cell.rom == 0 ? legend.character(cell.dots) : cell.rom;
}

Json glass_json(const CellDrive& drive, const GlassImage& image, const config::Artwork& artwork) {
    std::string text;
    std::string accessories;
    std::vector<std::string> rows(drive.cell_height);
    std::vector<unsigned> codes;
    for (const sim::Cell& cell : image.cells) {
        const std::uint64_t dots = dots_of(cell, artwork.fonts);
        text += to_utf8(character_of(cell, *artwork.legend));
        codes.push_back(cell.code);
        for (unsigned x = 0; x < cell.width; ++x) {
            accessories += dot(((cell.accessory >> x) & 1U) != 0);
            for (unsigned y = 0; y < rows.size(); ++y) {
                rows[y] += dot(((dots >> (5 * y + x)) & 1U) != 0);
            }
        }
    }
    return {{"text", text},
            {"codes", codes},
            {"dots", rows},
            {"cell_width", 5},
            {"accessories", accessories}};
}

Json glass_json(const DotDrive& /*drive*/, const GlassImage& image,
                const config::Artwork& /*artwork*/) {
    std::vector<std::string> rows(image.dots.size());
    for (std::size_t y = 0; y < rows.size(); ++y) {
        for (const bool dark : image.dots[y]) {
            rows[y] += dot(dark);
        }
    }
    return {{"dots", rows}};
}

std::vector<std::string> dots_of(const Matrix& matrix, const GlassImage& image) {
    std::vector<std::string> rows(matrix.height);
    for (unsigned y = 0; y < matrix.height; ++y) {
        for (unsigned x = 0; x < matrix.width; ++x) {
            rows[y] += dot(image.lights_all({static_cast<unsigned>(matrix.segment(x, y))}));
        }
    }
    return rows;
}

std::string text_of(const std::vector<std::string>& rows, unsigned cell_width,
                    const GlyphLegend& legend) {
    std::string text;
    for (std::size_t left = 0; left < rows.front().size(); left += cell_width) {
        std::uint64_t dots = 0;
        for (std::size_t bit = 0; bit < cell_width * rows.size(); ++bit) {
            const bool dark = rows[bit / cell_width][left + bit % cell_width] == dot(/*dark=*/true);
            dots |= (dark ? std::uint64_t{1} : 0) << bit;
        }
        text += to_utf8(dots == 0 ? ' ' : legend.character(dots));
    }
    return text;
}

Json matrix_json(const Matrix& matrix, const GlassImage& image, const config::Artwork& artwork) {
    const std::vector<std::string> rows = dots_of(matrix, image);
    Json json{{"segments", image.segments}, {"dots", rows}};
    if (matrix.cell_width > 0) {
        json["cell_width"] = matrix.cell_width;
        json["text"] = text_of(rows, matrix.cell_width, *artwork.legend);
    }
    return json;
}

Json glass_json(const SegmentDrive& /*drive*/, const GlassImage& image,
                const config::Artwork& artwork) {
    if (artwork.matrix) {
        return matrix_json(*artwork.matrix, image, artwork);
    }
    Json json{{"segments", image.segments}, {"digits", Json::array()}};
    for (const SegmentGroup& group : artwork.groups) {
        if (!group.area.empty()) {
            json["area_order"].push_back(group.area);
        }
        Json& place = group.area.empty() ? json : json["areas"][group.area];
        for (const DigitMap& digit : group.digits) {
            Json strokes = Json::object();
            for (const auto& [name, bits] : digit) {
                strokes[name] = image.lights_all(bits);
            }
            place["digits"].push_back(strokes);
        }
        for (const std::vector<unsigned>& step : group.steps) {
            place["steps"].push_back(image.lights_all(step));
        }
    }
    return json;
}

// An animated indicator is lit while any of its parts is.
std::map<std::string, bool> whole_indicators(const GlassImage& image) {
    std::map<std::string, bool> lit;
    for (const auto& [part, part_lit] : image.indicators) {
        lit[indicator_of(part)] |= part_lit;
    }
    return lit;
}

}  // namespace

std::string snapshot_json(Simulation& simulation, const config::Panel& config) {
    const sim::Chip& chip = simulation.chip();
    const sim::Snapshot seen = chip.snapshot();
    const GlassImage image = config.configured->glass_image(seen);
    const sim::Counters& counters = chip.counters();
    Json json{{"chip", config.chip.name},
              {"power", seen.power},
              {"fields", seen.fields},
              {"indicators", whole_indicators(image)},
              {"ports", Json::array()},
              {"keys_down", chip.held_keys()},
              {"scanned_rows", Json::array()},
              {"writes", counters.writes},
              {"reads", counters.reads},
              {"calls", simulation.link().calls()},
              {"clocks", counters.clocks},
              {"last_write_ns", counters.last_write.time_since_epoch().count()},
              {"last_request_ns", counters.last_request.time_since_epoch().count()},
              {"violations", Json::array()}};
    if (seen.brightness) {
        json["brightness"] = *seen.brightness;
    }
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
    const auto glass = [&](const auto& drive) { return glass_json(drive, image, config.artwork); };
    json.update(std::visit(glass, config.configured->drive));
    return json.dump(-1, ' ', /*ensure_ascii=*/true);
}

}  // namespace ccb
