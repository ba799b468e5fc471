#pragma once

#include <string>

#include "clients/ccbctl/pictures/pixmap.hpp"

/// Reads a picture for a room, which SVG and ICO files go by. Throws std::runtime_error; for a
/// picture that claims to be enormous, before any of it is decoded. It is a module of its own,
/// because its libraries take longer to load than all of `ccbctl text` takes to run.
extern "C" void ccb_read_picture(std::string bytes, ccb::cli::Room room, ccb::cli::Pixmap& picture);
