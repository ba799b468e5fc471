#pragma once

#include <filesystem>
#include <fstream>
#include <string>

#include "lib/util/file_error.hpp"

namespace ccb::host {

inline constexpr std::size_t largest_file = 1U << 20U;

/// Stops at the end, at an error, or soon after `most` bytes: a longer result is not the whole.
std::string read_with_limit(std::istream& in, std::size_t most);

/// Throws FileError if it cannot be read, or has more than `most` bytes.
std::string read_file(const std::filesystem::path& path, std::size_t most = largest_file);

/// A file that takes its name in one step once it is whole, so that nobody finds half of it.
class NewFile {
public:
    explicit NewFile(std::string path);
    NewFile(const NewFile&) = delete;
    NewFile& operator=(const NewFile&) = delete;
    /// Leaves nothing behind unless it was committed.
    ~NewFile();

    void write(std::string_view text);
    /// On failure, also of an earlier step, errno says why.
    [[nodiscard]] bool commit();

private:
    void note_failure();

    std::string path_;
    std::string temporary_;
    std::ofstream out_;
    int failure_ = 0;
};

}  // namespace ccb::host
