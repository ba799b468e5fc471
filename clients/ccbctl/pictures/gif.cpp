#include <stdexcept>

#include "clients/ccbctl/pictures/bytes.hpp"
#include "clients/ccbctl/pictures/decoders.hpp"

namespace ccb::cli {
namespace {

class GifWalker {
public:
    explicit GifWalker(std::string_view bytes) : bytes_(bytes) {}

    [[nodiscard]] std::size_t offset() const { return at_; }

    void skip(std::size_t count) {
        at_ += count;
        if (at_ > bytes_.size()) {
            throw std::runtime_error("it is a damaged GIF file: its end is missing");
        }
    }

    template <std::size_t size>
    std::uint32_t take() {
        skip(size);
        return number_at<size>(bytes_, at_ - size, std::endian::little);
    }

    void check_dimensions() {
        const std::uint32_t width = take<2>();
        const std::uint32_t height = take<2>();
        check_size(width, height);
    }

    void skip_palette(std::uint32_t flags) {
        if ((flags & 0x80U) != 0) {
            skip(std::size_t{6} << (flags & 7U));
        }
    }

    void skip_sub_blocks() {
        for (std::uint32_t size = take<1>(); size != 0; size = take<1>()) {
            skip(size);
        }
    }

private:
    std::string_view bytes_;
    std::size_t at_ = 0;
};

}  // namespace

std::string first_frame_of_gif(std::string_view bytes) {
    GifWalker gif(bytes);
    gif.skip(6);  // The signature.
    gif.check_dimensions();
    const std::uint32_t flags = gif.take<1>();
    gif.skip(2);  // The background, and the shape of a pixel.
    gif.skip_palette(flags);
    for (std::uint32_t block = gif.take<1>(); block != ','; block = gif.take<1>()) {
        if (block == '!') {
            gif.skip(1);  // The kind of extension.
            gif.skip_sub_blocks();
        }
    }
    gif.skip(4);  // Where the frame lies.
    gif.check_dimensions();
    const std::uint32_t frame_flags = gif.take<1>();
    gif.skip_palette(frame_flags);
    gif.skip(1);  // The size of a code.
    gif.skip_sub_blocks();
    return std::string(bytes.substr(0, gif.offset())) + ';';
}

}  // namespace ccb::cli
