#include <fstream>

#include <gtest/gtest.h>

#include "chips/segment/simulator.hpp"
#include "lib/capture/channels.hpp"
#include "lib/capture/vcd_reader.hpp"
#include "tests/support/rig.hpp"

namespace ccb::test {
namespace {

std::string edges_of(const std::string& vcd) {
    std::istringstream in(vcd);
    VcdReader reader(in);
    std::vector<std::string> words;
    for (const auto& edge : reader.read_edges()) {
        words.push_back(
            concat(edge.time.count(), ':', reader.channels().at(edge.channel), '=', edge.level));
    }
    return join(words, " ");
}

TEST(VcdReader, TakesTheFormsThatAnalysersWrite) {
    EXPECT_EQ(
        edges_of("$timescale\r\n 10us\r\n$end $var wire 1 ! my CE $end $var wire 8 % bus $end "
                 "$enddefinitions $end $dumpvars 0! b0 % $end #3 1! 1! b101 % #4 b0 !"),
        "0:my CE=0 30000:my CE=1 40000:my CE=0");
}

TEST(VcdReader, TakesUtf16) {
    std::string wide = "\xFF\xFE";
    for (const char c : std::string("$var wire 1 ! a $end $enddefinitions $end #7 1!\r\n")) {
        wide += {c, '\0'};
    }
    EXPECT_EQ(edges_of(wide), "7:a=1");
}

TEST(VcdReader, NamesTheLineOfWhatItCannotRead) {
    const std::string header = "$timescale 1 ns $end\n$var wire 1 ! a $end\n$enddefinitions $end\n";
    EXPECT_REFUSED(edges_of(header + "#5 1!\n#4 0!"), "line 5");
    EXPECT_REFUSED(edges_of(header + "#99999999999999999999999 1!"), "line 4");
    EXPECT_REFUSED(edges_of("time,a,b\n0,1,1\n"), "VCD");
}

// The capture does not hold the finger, so the key goes down one scan before the first request and
// comes up during the last read.
void move_finger(sim::Chip& chip, Time now) {
    const Time key_down(4'165'678us - 16ms);
    const Time key_up(4'331'500us);
    const bool held = !chip.held_keys().empty();
    if (now >= key_down && now < key_up && !held) {
        chip.press_key(25, key_down);
    } else if (now >= key_up && held) {
        chip.release_key(25, key_up);
    }
}

void apply_edge(const Edge& edge, const Channels& lines, Levels& levels) {
    levels.ce = edge.channel == lines.ce ? edge.level : levels.ce;
    levels.cl = edge.channel == lines.cl ? edge.level : levels.cl;
    levels.di = edge.channel == lines.di ? edge.level : levels.di;
}

// Roger Cheng's capture of a Toyota head unit. It is not ours to ship; docs/evidence.md says how
// to run this.
TEST(RealCapture, BreaksNoRuleOfTheSimulatorAndEndsOnTheDocumentedPicture) {
    const char* path = std::getenv("CCB_CAPTURE");
    std::ifstream file(path == nullptr ? "" : path);
    if (!file) {
        GTEST_SKIP() << "CCB_CAPTURE does not name the capture";
    }
    VcdReader reader(file);
    const auto edges = reader.read_edges();
    const Channels lines = find_channels(reader.channels(), edges);
    sim::SegmentChip chip(sim::confirmed_segment_model("lc75853").value_or(sim::SegmentModel()));

    Levels levels;
    int sampled = 0;
    for (auto edge = edges.begin(); edge != edges.end();) {
        const Time now(edge->time);
        move_finger(chip, now);
        for (; edge != edges.end() && Time(edge->time) == now; ++edge) {
            apply_edge(*edge, lines, levels);
        }
        // At each clock of a read, the simulated DO must be what the real chip's was.
        if (levels.ce && levels.cl && !chip.levels().cl) {
            const auto real =
                std::find_if(std::make_reverse_iterator(edge), edges.rend(),
                             [&](const auto& e) { return e.channel == lines.data_out; });
            sampled += real->level ? 0 : 1;
            EXPECT_EQ(chip.pulls_do_low(now), !real->level) << now.time_since_epoch().count();
        }
        chip.set_levels(levels, now);
    }
    EXPECT_GE(sampled, 4 * 30);
    EXPECT_EQ(broken_rules(chip), "");
    EXPECT_EQ(chip.counters().writes, 633U);
    EXPECT_EQ(chip.counters().reads, 4U);
    EXPECT_EQ(join(chip.snapshot().segments, " "),
              "29 31 32 33 35 36 37 39 40 42 47 48 49 51 53 55 57 86 87 95 101 102 104");
}

}  // namespace
}  // namespace ccb::test
