#include "host/files.hpp"

#include <array>
#include <cerrno>
#include <cstring>

#include "lib/util/strings.hpp"

namespace ccb::host {

std::string read_with_limit(std::istream& in, std::size_t most) {
    std::string bytes;
    std::array<char, 4096> block{};
    while (in && bytes.size() <= most) {
        in.read(block.data(), block.size());
        bytes.append(block.data(), static_cast<std::size_t>(in.gcount()));
    }
    return bytes;
}

std::string read_file(const std::filesystem::path& path, std::size_t most) {
    std::ifstream in(path, std::ios::binary);
    std::string bytes = read_with_limit(in, most);
    if (bytes.size() > most) {
        throw FileError(concat(printable(path.string()), ": is larger than the limit of ",
                               most / 1024, " KiB"));
    }
    if (!in.eof()) {
        throw FileError(concat(printable(path.string()), ": ", std::strerror(errno)));
    }
    return bytes;
}

NewFile::NewFile(std::string path)
    : path_(std::move(path)), temporary_(path_ + ".new"), out_(temporary_) {
    note_failure();
}

NewFile::~NewFile() {
    std::error_code ignored;
    std::filesystem::remove(temporary_, ignored);
}

void NewFile::write(std::string_view text) {
    out_ << text;
    note_failure();
}

bool NewFile::commit() {
    out_.close();
    note_failure();
    if (!out_) {
        errno = failure_;
        return false;
    }
    const int result = std::rename(temporary_.c_str(), path_.c_str());
    return result == 0;
}

void NewFile::note_failure() {
    if (!out_ && failure_ == 0) {
        failure_ = errno;
    }
}

}  // namespace ccb::host
