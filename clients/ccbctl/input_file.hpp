#pragma once

#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>

namespace ccb::cli {

/// Calls `read` with a file, or with standard input for "-". An error gets the file's name.
template <typename Read>
auto read_input(const std::string& name, Read read) {
    try {
        if (name == "-") {
            return read(std::cin);
        }
        std::ifstream file;
        file.open(name, std::ios::binary);
        if (!file || std::filesystem::is_directory(name)) {
            throw std::runtime_error(std::strerror(file ? EISDIR : errno));
        }
        return read(file);
    } catch (const std::runtime_error& error) {
        throw std::runtime_error((name == "-" ? "standard input" : name) + ": " + error.what());
    }
}

}  // namespace ccb::cli
