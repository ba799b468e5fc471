#include "clients/ccbctl/netpbm_stream.hpp"

#include <algorithm>
#include <map>

#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

constexpr std::string_view white_space = " \t\r\n\v\f";

// Reads the words of a header, or of a plain frame. After a word that is cut off, all further are
// empty.
class HeaderWords {
public:
    explicit HeaderWords(std::string_view bytes) : bytes_(bytes) {}

    /// A word counts once the white space after it has come.
    std::string_view next() {
        skip_space();
        const std::size_t start = at_;
        at_ = std::min(bytes_.find_first_of(white_space, at_), bytes_.size());
        return cut_off() ? "" : bytes_.substr(start, at_ - start);
    }
    /// 0 for anything but a number that a picture could have.
    std::uint64_t next_number() { return parse_integer<std::uint16_t>(next()).value_or(0); }
    /// The samples of a plain bitmap need nothing between them. Returns whether there was one.
    bool skip_bit() {
        skip_space();
        const bool found = !cut_off();
        at_ += found ? 1 : 0;
        return found;
    }

    [[nodiscard]] bool cut_off() const { return at_ >= bytes_.size(); }
    [[nodiscard]] std::size_t at() const { return at_; }

private:
    void skip_space() {
        at_ = std::min(bytes_.find_first_not_of(white_space, at_), bytes_.size());
        while (!cut_off() && bytes_[at_] == '#') {
            at_ = std::min(bytes_.find_first_not_of(white_space, bytes_.find('\n', at_)),
                           bytes_.size());
        }
    }

    std::string_view bytes_;
    std::size_t at_ = 0;
};

struct Header {
    char format = 0;  // The figure after the P.
    std::uint64_t width = 0;
    std::uint64_t height = 0;
    std::uint64_t depth = 1;
    std::uint64_t maxval = 1;

    [[nodiscard]] std::uint64_t samples() const { return width * height * depth; }
    [[nodiscard]] std::uint64_t raw_size() const {
        return format == '4' ? (width + 7) / 8 * height : samples() * (maxval > 255 ? 2 : 1);
    }
};

void read_pam_fields(HeaderWords& words, Header& header) {
    const std::map<std::string_view, std::uint64_t*> fields{{"WIDTH", &header.width},
                                                            {"HEIGHT", &header.height},
                                                            {"DEPTH", &header.depth},
                                                            {"MAXVAL", &header.maxval}};
    for (std::string_view key = words.next(); !key.empty() && key != "ENDHDR"; key = words.next()) {
        if (fields.contains(key)) {
            *fields.at(key) = words.next_number();
        }
    }
}

// It has no samples if it is none, or not whole.
Header read_header(HeaderWords& words) {
    const std::string_view magic = words.next();
    if (magic.size() != 2 || magic[0] != 'P' || magic[1] < '1' || magic[1] > '7') {
        return {};
    }
    Header header{.format = magic[1]};
    if (header.format == '7') {
        read_pam_fields(words, header);
    } else {
        header.width = words.next_number();
        header.height = words.next_number();
        header.depth = header.format == '3' || header.format == '6' ? 3 : 1;
        header.maxval = header.format == '1' || header.format == '4' ? 1 : words.next_number();
    }
    return words.cut_off() ? Header() : header;
}

}  // namespace

std::size_t NetpbmStream::frame_size(std::string_view bytes) {
    if (!body_) {
        HeaderWords words(bytes);
        const Header header = read_header(words);
        stuck_ = header.samples() == 0 && !words.cut_off();
        if (header.samples() == 0) {
            return 0;
        }
        const bool raw = header.format >= '4';
        body_ = {.format = header.format,
                 .read = words.at() + 1,
                 .left = raw ? header.raw_size() : header.samples()};
    }
    Body& body = *body_;
    if (body.format >= '4' && body.left <= bytes.size() - body.read) {
        body.read += static_cast<std::size_t>(body.left);
        body.left = 0;
    }
    const std::size_t start = body.read;
    HeaderWords samples(bytes.substr(start));
    while (body.format < '4' && body.left > 0) {
        const bool found = body.format == '1' ? samples.skip_bit() : !samples.next().empty();
        if (!found) {
            break;
        }
        body.read = start + samples.at();
        --body.left;
    }
    if (body.left > 0) {
        return 0;
    }
    const std::size_t size = body.read;
    body_.reset();
    ++frames_;
    return size;
}

std::optional<std::string> NetpbmStream::finish() {
    return body_ && body_->format < '4' ? feed("\n") : std::nullopt;
}

std::optional<std::string> NetpbmStream::feed(std::string_view bytes) {
    rest_ += bytes;
    if (stuck_) {
        return std::nullopt;
    }
    std::string_view unread = rest_;
    std::string_view newest;
    for (std::size_t size = frame_size(unread); size > 0; size = frame_size(unread)) {
        newest = unread.substr(0, size);
        unread.remove_prefix(size);
    }
    if (newest.empty()) {
        return std::nullopt;
    }
    std::string frame(newest.substr(newest.find('P')));
    rest_.erase(0, rest_.size() - unread.size());
    return frame;
}

}  // namespace ccb::cli
