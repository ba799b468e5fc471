#include "clients/ccbctl/child.hpp"

#include <algorithm>
#include <array>
#include <system_error>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ccb::cli {
namespace {

class Pipe final : public std::streambuf {
public:
    Pipe() {
        const int result = pipe2(ends_.data(), O_CLOEXEC);
        if (result != 0) {
            throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
        }
    }
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe() override { close(ends_[0]); }

    /// The caller closes it.
    [[nodiscard]] int writing_end() const { return ends_[1]; }

private:
    int_type underflow() override {
        const ssize_t size = read(ends_[0], buffer_.data(), buffer_.size());
        setg(buffer_.data(), buffer_.data(), buffer_.data() + std::max<ssize_t>(size, 0));
        return size > 0 ? traits_type::to_int_type(buffer_[0]) : traits_type::eof();
    }

    std::array<int, 2> ends_{};
    std::array<char, 16'384> buffer_{};
};

}  // namespace

bool with_output_of(std::vector<std::string> command,
                    const std::function<void(std::istream&)>& read) {
    std::vector<char*> arguments(command.size() + 1);
    std::ranges::transform(command, arguments.begin(),
                           [](std::string& word) { return word.data(); });
    Pipe pipe;
    posix_spawn_file_actions_t actions{};
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, pipe.writing_end(), STDOUT_FILENO);
    pid_t child = 0;
    const int error =
        posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(pipe.writing_end());
    if (error != 0) {
        return false;
    }
    // If `read` throws, the child ends at its next write.
    std::istream output(&pipe);
    if (output.peek() != std::istream::traits_type::eof()) {
        read(output);
    }
    int status = 0;
    const pid_t ended = waitpid(child, &status, 0);
    if (ended != child || status != 0) {
        throw std::runtime_error(command[0] + " could not read it");
    }
    return true;
}

}  // namespace ccb::cli
