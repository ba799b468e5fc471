#pragma once

#include <cstdio>

#include "lib/util/strings.hpp"

namespace ccb::player {

/// One line on standard error, whatever the parts hold. Any thread may call it.
void log(const auto&... parts) {
    std::fputs((printable(concat(parts...)) + '\n').c_str(), stderr);
}

/// Logs a problem once, however often it recurs.
class Complaint {
public:
    void raise(const auto&... parts) {
        const std::string problem = concat(parts...);
        if (problem != last_) {
            last_ = problem;
            log(problem);
        }
    }

    void clear() { last_.clear(); }

private:
    std::string last_;
};

}  // namespace ccb::player
