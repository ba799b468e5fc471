#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ccb/transfer.hpp"

namespace ccb {

/// Builds a transfer from left to right, as a datasheet's row reads.
class Fields {
public:
    explicit Fields(std::uint8_t address) { transfer_.address = address; }

    Fields& bit(bool value) {
        if (count_ % 8 == 0) {
            transfer_.data.push_back(0);
        }
        if (value) {
            transfer_.data.back() |= static_cast<std::uint8_t>(1U << (count_ % 8));
        }
        ++count_;
        return *this;
    }

    /// A number, least significant bit first.
    Fields& number(const char* name, std::uint64_t value, unsigned width) {
        return number(name, value, width, (std::uint64_t{1} << width) - 1);
    }

    /// A number whose table ends at `most`.
    Fields& number(const char* name, std::uint64_t value, unsigned width, std::uint64_t most) {
        if (value > most) {
            throw std::invalid_argument(std::string(name) + " must be 0 to " +
                                        std::to_string(most) + ", not " + std::to_string(value));
        }
        for (unsigned i = 0; i < width; ++i) {
            bit(((value >> i) & 1U) != 0);
        }
        return *this;
    }

    /// Constant bits as printed. "X", don't care, is sent as 0.
    Fields& fixed(std::string_view bits) {
        for (const char symbol : bits) {
            bit(symbol == '1');
        }
        return *this;
    }

    Transfer done(Duration execution = {}) {
        transfer_.execution = execution;
        return std::move(transfer_);
    }

private:
    Transfer transfer_;
    unsigned count_ = 0;
};

}  // namespace ccb
