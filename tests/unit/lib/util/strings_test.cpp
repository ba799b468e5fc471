#include "lib/util/strings.hpp"

#include <gtest/gtest.h>

namespace ccb::test {
namespace {

TEST(Strings, AUsersTextIsMadeSafeForATerminal) {
    EXPECT_EQ(printable("ä\033[2J\n\xFF\u009B"), R"(ä\x1B[2J\n\xFF\xC2\x9B)");
    EXPECT_EQ(valid_utf8("a\xC3\xEF\xBF\xBF"), "a\uFFFD\uFFFD");
}

}  // namespace
}  // namespace ccb::test
