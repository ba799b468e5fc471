#include "daemon/gpio/lookup.hpp"

#include <filesystem>
#include <set>

#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ccb::gpio {
namespace {

std::set<std::string> chip_devices() {
    std::set<std::string> paths;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator("/dev", ignored)) {
        // Raspberry Pi OS links old chip numbers to new ones.
        if (entry.path().filename().string().starts_with("gpiochip") &&
            !entry.is_symlink(ignored)) {
            paths.insert(entry.path());
        }
    }
    return paths;
}

unsigned find_offset(const Chip& chip, const config::LineId& line, std::string_view role) {
    if (const auto* offset = std::get_if<unsigned>(&line)) {
        if (*offset >= chip.line_count()) {
            throw LineError(concat(role, ": ", chip.label(), " has lines 0 to ",
                                   chip.line_count() - 1, ", not ", *offset));
        }
        return *offset;
    }
    const auto& wanted = std::get<std::string>(line);
    std::vector<std::string> names;
    names.reserve(chip.line_count());
    for (unsigned offset = 0; offset < chip.line_count(); ++offset) {
        names.push_back(chip.line(offset).name);
        if (names.back() == wanted) {
            return offset;
        }
    }
    // Pinouts and other libraries have several names for a Raspberry Pi's GPIO17.
    const std::size_t digits = wanted.find_last_not_of("0123456789") + 1;
    const std::string prefix = ascii_lower(wanted.substr(0, wanted.find_first_of(" _-0123456789")));
    const std::string number = wanted.substr(digits);
    if (!number.empty() && (prefix == "bcm" || prefix == "gpio")) {
        if (const auto found = std::ranges::find(names, "GPIO" + number); found != names.end()) {
            return static_cast<unsigned>(found - names.begin());
        }
        throw LineError(concat(role, ": ", chip.label(), " has no line named ", quote(wanted),
                               "; for its line ", number, ", write ", number));
    }
    std::erase(names, "");
    throw LineError(concat(
        role, ": ", chip.label(), " has no line named ", quote(wanted), "; ",
        names.empty() ? "its lines go by number only"
                      : "the nearest is " + quote(nearest(wanted, {names.begin(), names.end()}))));
}

}  // namespace

std::string cannot_open(const std::string& path, const std::system_error& error) {
    std::string text = concat("cannot open ", path, ": ", error.code().message());
    if (error.code() != std::errc::permission_denied) {
        return text;
    }
    if (const passwd* user = getpwuid(geteuid());
        user != nullptr && std::string_view(user->pw_name) == "ccbd") {
        return text + "; \"systemctl restart ccbd\" grants access, if acl is installed";
    }
    struct stat status = {};
    const bool shared =
        stat(path.c_str(), &status) == 0 && status.st_gid != 0 && (status.st_mode & S_IWGRP) != 0;
    const group* owners = shared ? getgrgid(status.st_gid) : nullptr;
    return text + (owners == nullptr
                       ? "; run ccbd as its service, or as root"
                       : concat("; add the user who runs ccbd to the group ", owners->gr_name));
}

std::unique_ptr<Chip> find_chip(const std::string& wanted) {
    const bool by_path = wanted.starts_with('/') || wanted.starts_with("gpiochip");
    const std::string path = std::filesystem::path("/dev") / wanted;
    if (std::error_code error; by_path && std::filesystem::exists(path, error)) {
        try {
            return open_chip(std::filesystem::canonical(path));
        } catch (const std::system_error& failure) {
            throw LineError(cannot_open(path, failure));
        }
    }
    std::vector<std::string> present;
    for (const std::string& device : chip_devices()) {
        try {
            std::unique_ptr<Chip> chip = open_chip(device);
            if (chip->label() == wanted) {
                return chip;
            }
            present.push_back(concat(device, " is ", quote(chip->label())));
        } catch (const std::system_error& failure) {
            present.push_back(cannot_open(device, failure));
        }
    }
    throw LineError(concat("found no GPIO chip ", quote(wanted), ": ",
                           present.empty() ? "this machine has none" : join(present)));
}

unsigned find_free_line(const Chip& chip, const config::LineId& line, std::string_view role) {
    const unsigned offset = find_offset(chip, line, role);
    if (const LineInfo info = chip.line(offset); info.used) {
        throw LineError(concat(role, ": line ", offset, " of ", chip.label(), " is held by ",
                               info.consumer.empty() ? "the kernel" : quote(info.consumer)));
    }
    return offset;
}

}  // namespace ccb::gpio
