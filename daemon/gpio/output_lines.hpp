#pragma once

#include "daemon/gpio/lookup.hpp"
#include "daemon/shared.hpp"

namespace ccb::gpio {

/// One or two output lines that are held together: a CL and DI, a CE, or an INH. After a failure
/// it lets go of them, so that any of the panels that share it can take them anew.
class OutputLines {
public:
    using Values = std::array<int, most_lines>;

    /// Like set() and get(), it throws std::system_error.
    OutputLines(std::shared_ptr<Chip> chip, const std::vector<unsigned>& offsets, Mode mode,
                Values values)
        : chip_(std::move(chip)),
          count_(offsets.size()),
          values_(values),
          request_(chip_->request(offsets, mode, std::span(values).first(count_))) {}

    [[nodiscard]] bool failed() const { return !request_; }

    /// Makes no call if they have these values.
    void set(Values values) try {
        Request& lines = request();
        if (values != values_) {
            lines.set(std::span(values).first(count_));
            values_ = values;
        }
    } catch (const std::system_error& error) {
        release(error);
        throw;
    }

    /// The level of the first.
    [[nodiscard]] bool get() {
        try {
            return request().get();
        } catch (const std::system_error& error) {
            release(error);
            throw;
        }
    }

private:
    Request& request() {
        if (failed()) {
            throw std::system_error(error_);
        }
        return *request_;
    }

    void release(const std::system_error& cause) {
        error_ = cause.code();
        request_.reset();
    }

    std::shared_ptr<Chip> chip_;
    std::size_t count_;
    Values values_;
    std::unique_ptr<Request> request_;
    std::error_code error_;
};

/// By the chip and the first line, as the configuration names them.
using HeldLines = Shared<std::pair<std::string, config::LineId>, OutputLines>;

}  // namespace ccb::gpio
