#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

namespace ccb::cli {

/// The bytes from `at` on; none beyond the end.
inline std::string_view from_offset(std::string_view bytes, std::uint64_t at) {
    return bytes.substr(static_cast<std::size_t>(std::min<std::uint64_t>(at, bytes.size())));
}

inline bool has_at(std::string_view bytes, std::uint64_t at, std::string_view part) {
    return from_offset(bytes, at).starts_with(part);
}

/// A number of `size` bytes, at most four. It is 0 beyond the end.
template <std::size_t size>
std::uint32_t number_at(std::string_view bytes, std::uint64_t at, std::endian order) {
    const std::string_view rest = from_offset(bytes, at);
    std::uint32_t number = 0;
    for (std::size_t i = 0; i < size && size <= rest.size(); ++i) {
        number = number << 8U |
                 static_cast<unsigned char>(rest[order == std::endian::big ? i : size - 1 - i]);
    }
    return number;
}

inline std::string little_endian(std::uint32_t word) {
    std::string bytes;
    for (const unsigned shift : {0U, 8U, 16U, 24U}) {
        bytes += static_cast<char>(word >> shift);
    }
    return bytes;
}

}  // namespace ccb::cli
