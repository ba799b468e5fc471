#pragma once

#include "lib/layout/content.hpp"
#include "lib/layout/geometry.hpp"
#include "lib/layout/picture.hpp"
#include "lib/layout/window.hpp"

namespace ccb {

/// What scrolling moves by: a cell, a column of dots or a digit's place. Only its glass knows what
/// the bits mean. 0 is blank.
using Unit = std::uint64_t;
using Units = std::vector<Unit>;

/// A line of content, and how it moves through its place.
struct Strip {
    Units units;
    Marquee marquee;

    [[nodiscard]] Unit at(int position) const {
        const auto place = marquee.at(position);
        return place ? units[*place] : 0;
    }
};

/// A family of glass. It only says how content becomes units, and units a picture.
class Glass {
public:
    /// What is being drawn, and where.
    struct Job {
        const Content& content;
        Region region;
        const UserGlyphs& glyphs;
        std::string_view model;   ///< See Message::model.
        bool from_right = false;  ///< The line is read from the right.
    };

    explicit Glass(Geometry geometry) : geometry_(std::move(geometry)) {}
    virtual ~Glass() = default;

    [[nodiscard]] const Geometry& geometry() const { return geometry_; }

    /// Throws Refusal for a place that is not on the glass.
    void add_area(const std::string& name, const Place& place) {
        geometry_.areas.emplace(name, geometry_.find(place));
    }

    /// Whether text() takes a region of so many rows, more than one, for one large line.
    [[nodiscard]] virtual bool has_large_size(unsigned /*rows*/) const { return false; }
    /// Whether the job's large line could show one of these characters, and a row of it could not.
    [[nodiscard]] virtual bool needs_large_size(std::u32string_view /*characters*/,
                                                const Job& /*job*/) const {
        return false;
    }

    /// For a region of one row. At rest, each number in it is right or dashes.
    [[nodiscard]] virtual Units text(std::string_view line, const Job& job) const = 0;
    /// A line as it scrolls by, with nothing added or rewritten for its place.
    [[nodiscard]] Units unpadded(std::string_view line, const Region& region,
                                 const UserGlyphs& glyphs) const {
        static const Content moving{.scroll = Scroll::loop};
        return text(line, {moving, region, glyphs});
    }
    /// For a region of one row. `label` is the part of `line` that stands before the bar.
    [[nodiscard]] virtual Units bar(std::string_view line, std::string_view /*label*/,
                                    const Job& job) const {
        return text(line, job);
    }
    /// For the whole of its region. Only a graphic glass is asked.
    [[nodiscard]] virtual Units image(const Image& /*image*/, const Job& /*job*/) const {
        return {};
    }

    /// What the job's place shows of a line of so many units that is at rest.
    [[nodiscard]] Window window(std::size_t length, const Job& job) const {
        return {{.length = static_cast<int>(length),
                 .window = static_cast<int>(geometry_.units_across(job.region)),
                 .from_right = job.from_right},
                job.content.align};
    }
    /// Whether a line of so many units is cut off, and does not scroll.
    [[nodiscard]] bool cuts(std::size_t length, const Job& job) const {
        return job.content.scroll == Scroll::none && length > geometry_.units_across(job.region);
    }
    /// Whether a line shows whole in the job's place, with no scroll and no dashes.
    [[nodiscard]] virtual bool fits(std::string_view line, const Job& job) const {
        return unpadded(line, job.region, job.glyphs).size() <= geometry_.units_across(job.region);
    }
    /// Whether a unit shows as it is meant at that position of a region of one row.
    [[nodiscard]] virtual bool draws(Unit /*unit*/, const Region& /*region*/,
                                     int /*position*/) const {
        return true;
    }

    /// What is left of a unit when all but its point or colon has blinked off.
    [[nodiscard]] virtual Unit marks_of(Unit /*unit*/) const { return 0; }

    /// The picture that the units of all rows make.
    [[nodiscard]] virtual Picture picture(const std::vector<Units>& rows) const = 0;
    /// For a chip that can shift by itself: the track of a strip that fills the glass.
    [[nodiscard]] virtual std::optional<Picture::Track> track(const Strip& /*strip*/,
                                                              int /*offset*/) const {
        return std::nullopt;
    }

private:
    Geometry geometry_;
};

}  // namespace ccb
