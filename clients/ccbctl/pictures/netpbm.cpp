#include <csetjmp>
#include <memory>

#include <netpbm/pam.h>

#include "clients/ccbctl/pictures/decoders.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

// libnetpbm reports an error by a long jump, so `work` must hold nothing that has a destructor.
template <typename Work>
void netpbm(Work work) {
    static std::string problem;
    pm_setusererrormsgfn([](const char* message) { problem = message; });
    std::jmp_buf failure;
    if (setjmp(failure) != 0) {  // NOLINT(cert-err52-cpp)
        throw std::runtime_error("it is a damaged PBM, PGM, PPM or PAM file: " + problem);
    }
    pm_setjmpbuf(&failure);
    work();
    pm_setjmpbuf(nullptr);
}

}  // namespace

bool is_netpbm(std::string_view bytes) {
    return bytes.size() > 1 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7';
}

Pixmap read_with_netpbm(std::string bytes) {
    if (bytes.at(1) <= '3') {
        bytes += '\n';  // libnetpbm wants the last number of a plain file ended.
    }
    const auto close = [](FILE* open) { std::fclose(open); };
    const std::unique_ptr<FILE, decltype(close)> file(fmemopen(bytes.data(), bytes.size(), "r"));
    pam header{};
    netpbm([&] {
        pnm_readpaminit(file.get(), &header, offsetof(pam, tuple_type) + sizeof(header.tuple_type));
    });
    if (header.depth > 4) {
        throw std::runtime_error(concat("it has ", header.depth, " planes; the limit is 4"));
    }
    Pixmap picture =
        blank_picture(static_cast<unsigned>(header.width), static_cast<unsigned>(header.height));
    const std::unique_ptr<tuple, decltype(&pm_freerow)> row(pnm_allocpamrow(&header), pm_freerow);
    auto pixel = picture.pixels.begin();
    for (unsigned y = 0; y < picture.height; ++y) {
        netpbm([&] { pnm_readpamrow(&header, row.get()); });
        for (unsigned x = 0; x < picture.width; ++x) {
            const auto level = [&](unsigned plane) {
                return static_cast<std::uint8_t>(row.get()[x][plane] * 255 / header.maxval);
            };
            pixel->grey = header.depth < 3 ? level(0) : grey_of(level(0), level(1), level(2));
            pixel->alpha = header.depth % 2 == 0 ? level(header.depth - 1) : std::uint8_t{255};
            ++pixel;
        }
    }
    return picture;
}

}  // namespace ccb::cli
