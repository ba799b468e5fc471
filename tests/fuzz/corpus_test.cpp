#include <gtest/gtest.h>

#include "tests/fuzz/targets.hpp"
#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

TEST(FuzzCorpus, EverySeedAndFindingPasses) {
    for (const auto& [name, target] : fuzz::targets()) {
        int files = 0;
        for (const auto& file :
             std::filesystem::directory_iterator(source_file(concat("tests/fuzz/corpus/", name)))) {
            EXPECT_EQ(thrown_by([&, run = target] { run(host::read_file(file)); }),
                      "nothing thrown")
                << file;
            ++files;
        }
        EXPECT_GT(files, 0) << name;
    }
}

}  // namespace
}  // namespace ccb::test
