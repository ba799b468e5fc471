// A program of its own, because it replaces operator new.

#include <cstdlib>

#include <gtest/gtest.h>

#include "ccb/bus.hpp"
#include "tests/support/fake_clock.hpp"

namespace {

std::size_t allocations = 0;

class NoLines final : public ccb::Lines {
public:
    void write(ccb::Levels /*levels*/) override {}
    bool read_do() override { return true; }
};

TEST(Bus, AllocatesNothingInTheBitLoop) {
    ccb::test::FakeClock clock;
    NoLines lines;
    ccb::Bus bus(lines, clock, {.three_wire = {{1, 2}}});
    const std::size_t at_start = allocations;
    const ccb::Transfer transfer{.address = 0x42, .data = std::vector<std::uint8_t>(34, 0x55)};
    const std::size_t before = allocations;
    bus.write(transfer);
    const std::size_t keys = bus.read_keys(35).count();
    EXPECT_EQ(allocations, before);
    EXPECT_GT(before, at_start) << "the count must be able to move";
    EXPECT_EQ(keys, 35U);
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    ++allocations;
    void* memory = std::malloc(size);
    return memory == nullptr ? throw std::bad_alloc() : memory;
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}
