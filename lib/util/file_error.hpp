#pragma once

#include <stdexcept>

namespace ccb {

/// A file cannot be used. The text names the place and the cause.
class FileError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace ccb
