#include "lib/capture/capture.hpp"

#include <utility>

#include "lib/capture/csv_reader.hpp"
#include "lib/capture/vcd_reader.hpp"
#include "lib/util/encoding.hpp"
#include "lib/util/strings.hpp"

namespace ccb {

CaptureText::CaptureText(std::istream& in) : in_(&in) {
    refill();
    at_ = count_byte_order_bytes(buffer_);
}

void CaptureText::refill() {
    buffer_.resize(1U << 16U);
    in_->read(buffer_.data(), std::ssize(buffer_));
    buffer_.resize(static_cast<std::size_t>(in_->gcount()));
    bytes_read_ += buffer_.size();
    at_ = 0;
}

int CaptureText::get() {
    unsigned zeros = 0;
    for (;;) {
        if (at_ == buffer_.size()) {
            refill();
        }
        if (buffer_.empty()) {
            return end;
        }
        const int c = static_cast<unsigned char>(buffer_[at_]);
        ++at_;
        // PowerShell redirects to UTF-16, which for ASCII is the same with a zero in between.
        if (c == 0 && zeros < 2) {
            ++zeros;
            continue;
        }
        const int before = last_;
        last_ = c;
        if (before == '\r' && c == '\n') {
            continue;
        }
        if (before == '\n' || before == '\r') {
            ++line_;
        }
        return c == '\r' ? '\n' : c;
    }
}

void CaptureText::fail(const std::string& cause) const {
    throw std::runtime_error(concat("line ", line_, ": ", cause));
}

std::optional<std::size_t> Capture::find(const std::string& name) const {
    const auto found = by_name_.find(name);
    return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

std::size_t Capture::add_channel(const std::string& name) {
    constexpr std::size_t most_channels = 100'000;
    if (names_.size() == most_channels) {
        text_.fail(concat("there are more than ", most_channels, " channels"));
    }
    add_alias(name, names_.size());
    names_.push_back(name);
    levels_.emplace_back();
    return names_.size() - 1;
}

void Capture::set(Duration time, std::size_t channel, bool level) {
    if (levels_[channel] != level) {
        levels_[channel] = level;
        edges_.push_back({time, channel, level});
    }
}

Edges Capture::read_edges(std::size_t enough) {
    bool more = true;
    while (more && edges_.size() < enough) {
        more = read_sample();
    }
    return std::exchange(edges_, {});
}

std::unique_ptr<Capture> open_capture(std::istream& in) {
    CaptureText text(in);
    std::string head(text.head().substr(0, 4096));
    const auto has = [&](std::string_view part) { return head.find(part) != std::string::npos; };
    if (head.starts_with("PK\3\4") && (has("metadata") || has("logic-1"))) {
        throw SigrokSession(
            "this is a sigrok session; in PulseView, use Export Value Change Dump (VCD)");
    }
    if (head.starts_with("PK\3\4") || head.starts_with("<SALEAE>") || has("Data save")) {
        throw std::runtime_error(
            "this is neither VCD nor CSV. If it is Saleae's own file, open it in Logic, and use "
            "File > Export Raw Data with CSV and the digital channels");
    }
    if (head.starts_with("\x1F\x8B")) {
        throw std::runtime_error("this is compressed; try zcat FILE | ccbctl decode -");
    }
    std::erase(head, '\0');
    if (has("$var") || has("$timescale") || has("$date") || has("$comment") || has("$version")) {
        return std::make_unique<VcdReader>(std::move(text));
    }
    return std::make_unique<CsvReader>(std::move(text));
}

}  // namespace ccb
