#pragma once

#include <optional>
#include <string>

namespace ccb::cli {

/// Parts a stream of netpbm pictures, as ffmpeg and the netpbm tools write it, into its frames.
class NetpbmStream {
public:
    /// Returns the newest of the frames that these bytes complete.
    [[nodiscard]] std::optional<std::string> feed(std::string_view bytes);
    /// What is no whole frame: the start of one, or a picture in another format.
    [[nodiscard]] const std::string& rest() const { return rest_; }

private:
    std::string rest_;
};

}  // namespace ccb::cli
