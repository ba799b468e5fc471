#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace ccb::cli {

/// Parts a stream of netpbm pictures, as ffmpeg and the netpbm tools write it, into its frames.
class NetpbmStream {
public:
    /// Returns the newest of the frames that these bytes complete.
    [[nodiscard]] std::optional<std::string> feed(std::string_view bytes);
    /// At the end of the input, which may complete a plain frame.
    [[nodiscard]] std::optional<std::string> finish();

    /// How many whole frames there have been.
    [[nodiscard]] std::uint64_t frames() const { return frames_; }
    /// What is no whole frame: the start of one, or a picture in another format.
    [[nodiscard]] const std::string& rest() const { return rest_; }
    /// Whether the rest can never become a frame.
    [[nodiscard]] bool stuck() const { return stuck_; }

private:
    /// What a frame still lacks.
    struct Body {
        char format = 0;         ///< The figure after the P.
        std::size_t read = 0;    ///< Bytes, from the frame's start.
        std::uint64_t left = 0;  ///< Bytes of a raw frame, or samples of a plain one.
    };

    /// Of the frame that the bytes begin with; 0 unless it is whole. It goes on where it left off.
    std::size_t frame_size(std::string_view bytes);

    std::string rest_;
    std::optional<Body> body_;
    std::uint64_t frames_ = 0;
    bool stuck_ = false;
};

}  // namespace ccb::cli
