#include <cstdlib>
#include <utility>

#include "clients/ccbctl/pictures/bytes.hpp"
#include "clients/ccbctl/pictures/headers.hpp"

namespace ccb::cli {
namespace {

constexpr std::uint64_t file_header_size = 14;
constexpr std::uint32_t info_header_size = 40;  // OS/2's is shorter, and has other fields.
constexpr std::uint32_t uncompressed = 0;
constexpr std::uint32_t bit_fields = 3;

struct BmpHeader {
    std::uint64_t file_size;
    std::uint64_t pixels_at;
    std::uint64_t size;
    std::uint64_t width;
    std::int64_t height;  ///< Negative where the top row comes first.
    std::uint64_t depth;
    std::uint32_t compression;
    std::uint64_t colours;
};

BmpHeader read_bmp_header(std::string_view bytes) {
    const auto word = [&](unsigned at) { return number_at<4>(bytes, at, std::endian::little); };
    return {.file_size = word(2),
            .pixels_at = word(10),
            .size = word(14),
            .width = word(18),
            .height = static_cast<std::int32_t>(word(22)),
            .depth = number_at<2>(bytes, 28, std::endian::little),
            .compression = word(30),
            .colours = word(46)};
}

}  // namespace

bool bmp_has_its_end(std::string_view bytes) {
    const BmpHeader header = read_bmp_header(bytes);
    // The loader allocates each of these.
    if (std::max({header.file_size, header.pixels_at, header.size}) > bytes.size()) {
        return false;
    }
    const bool has_plain_rows =
        header.compression == uncompressed || header.compression == bit_fields;
    if (header.file_size != 0 || header.size < info_header_size || !has_plain_rows) {
        return true;
    }
    const std::uint64_t row =
        std::max<std::uint64_t>((header.width * header.depth + 31) / 32 * 4, 1);
    return std::cmp_greater_equal((bytes.size() - header.pixels_at) / row, std::abs(header.height));
}

void close_gap_in_bmp(std::string& bytes) {
    const BmpHeader header = read_bmp_header(bytes);
    std::uint64_t gap_at = file_header_size + header.size;
    if (header.depth <= 8) {
        gap_at += 4 * (header.colours == 0 ? std::uint64_t{1} << header.depth : header.colours);
    } else if (header.size == info_header_size && header.compression == bit_fields) {
        gap_at += 12;  // The masks.
    }
    if (header.size >= info_header_size && gap_at < header.pixels_at &&
        header.pixels_at <= bytes.size()) {
        const auto start = static_cast<std::uint32_t>(gap_at);
        bytes.erase(start, static_cast<std::uint32_t>(header.pixels_at - gap_at));
        bytes.replace(10, 4, little_endian(start));
    }
}

}  // namespace ccb::cli
