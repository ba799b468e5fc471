#include "config/reader/find_chip.hpp"

#include "host/files.hpp"
#include "host/paths.hpp"

namespace ccb::config {
namespace {

bool is_path(const std::string& name) {
    return name.ends_with(".json") || name.find('/') != std::string::npos;
}

ChipType described_in(const std::filesystem::path& file) {
    return described_chip(Node::parse(host::read_file(file), file.string()));
}

}  // namespace

std::optional<ChipType> find_chip(const std::string& name, const std::filesystem::path& directory) {
    if (is_path(name)) {
        return described_in(directory / name);
    }
    const DescriptionFolders folders{.installed = concat(host::data_directory, "/chips"),
                                     .own = directory / "chips"};
    for (const std::string& base : {name, ascii_lower(name), plain_chip_name(name)}) {
        const std::filesystem::path file = folders.own / (base + ".json");
        if (std::error_code ignored; std::filesystem::exists(file, ignored)) {
            return described_in(file);
        }
    }
    return built_in_chip(plain_chip_name(name), folders);
}

std::string from_command_line(const std::string& name) {
    return is_path(name) ? std::filesystem::absolute(name).string() : name;
}

std::string unknown_chip(const std::string& name, const std::filesystem::path& directory) {
    return concat("there is no chip ", quote(name), "; the nearest is ",
                  quote(nearest(name, chip_names())), " (built in: ", join(chip_names()),
                  "; describe another segment chip in ",
                  printable((directory / "chips" / "NAME.json").string()), ")");
}

}  // namespace ccb::config
