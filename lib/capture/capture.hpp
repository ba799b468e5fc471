#pragma once

#include <istream>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ccb/clock.hpp"

namespace ccb {

struct Edge {
    Duration time;
    std::size_t channel;
    bool level;
};
using Edges = std::vector<Edge>;

/// A capture's text as a stream, without a byte-order mark, and with LF for every kind of line end.
class CaptureText {
public:
    static constexpr int end = -1;

    CaptureText(std::istream& in);  // NOLINT(google-explicit-constructor): it is one to its readers

    /// The first bytes as they are. Only before anything is read.
    [[nodiscard]] std::string_view head() const { return buffer_; }
    int get();
    [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }
    /// Throws std::runtime_error with the line of the last character.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    void refill();

    std::istream* in_;
    std::string buffer_;
    std::size_t at_ = 0;
    std::uint64_t bytes_read_ = 0;
    std::size_t line_ = 1;
    int last_ = 0;
};

/// The one-bit channels of a logic analyser's file. What cannot be read throws std::runtime_error.
class Capture {
public:
    virtual ~Capture() = default;

    [[nodiscard]] const std::vector<std::string>& channels() const { return names_; }
    /// By any name that it has.
    [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const;
    /// The next changes of level, a channel's first level among them. Stops at the end of a sample
    /// once there are `enough`, and gives none at the end.
    [[nodiscard]] Edges read_edges(std::size_t enough = SIZE_MAX);
    [[nodiscard]] std::uint64_t bytes_read() const { return text_.bytes_read(); }
    /// Why the times that were read so far are guessed. Empty if they are the file's own.
    [[nodiscard]] virtual std::string doubt_about_times() const = 0;

protected:
    explicit Capture(CaptureText text) : text_(std::move(text)) {}

    CaptureText& text() { return text_; }
    std::size_t add_channel(const std::string& name);
    void add_alias(const std::string& name, std::size_t channel) {
        by_name_.emplace(name, channel);
    }
    void set(Duration time, std::size_t channel, bool level);

private:
    /// Returns false at the end.
    virtual bool read_sample() = 0;

    CaptureText text_;
    std::vector<std::string> names_;
    std::map<std::string, std::size_t> by_name_;
    std::vector<std::optional<bool>> levels_;
    Edges edges_;
};

/// The file is a sigrok session, which only sigrok itself reads.
class SigrokSession : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Tells VCD from CSV by the content. For a known format that is neither, the error says what to
/// export.
std::unique_ptr<Capture> open_capture(std::istream& in);

}  // namespace ccb
