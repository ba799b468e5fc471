#pragma once

#include <string>

#include "clients/ccbctl/pictures/pixmap.hpp"

/// Reads PNG, JPEG, GIF, BMP, XBM, or PBM and its relatives. Throws std::runtime_error; for a
/// picture that claims to be enormous, before any of it is decoded. It is a module of its own,
/// because its libraries take longer to load than all of `ccbctl text` takes to run.
extern "C" void ccb_read_picture(std::string bytes, ccb::cli::Pixmap& picture);
