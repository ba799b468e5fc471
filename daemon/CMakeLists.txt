find_package(spdlog REQUIRED)
pkg_check_modules(gpiod REQUIRED IMPORTED_TARGET libgpiod>=1.5)
string(REGEX MATCH "^[0-9]+" gpiod_major ${gpiod_VERSION})

# The parts that need no bus and no loop, which tests use too.
ccb_library(ccb-parts saved_state.cpp simulation.cpp snapshot.cpp state_json.cpp)
target_link_libraries(ccb-parts PUBLIC ccb-config ccb-sim PRIVATE nlohmann_json::nlohmann_json)

ccb_program(ccbd
    board.cpp daemon.cpp exit_picture.cpp flags.cpp input_device.cpp knob_keeper.cpp
    link_keeper.cpp log.cpp loop.cpp main.cpp panel.cpp reload.cpp state_file.cpp state_keeper.cpp trace.cpp
    gpio/chip_v${gpiod_major}.cpp gpio/gpio_link.cpp gpio/knob_lines.cpp gpio/lookup.cpp
    gpio/spi_device.cpp)
target_link_libraries(ccbd PRIVATE ccb-parts ccb-dbus
    CLI11::CLI11 spdlog::spdlog PkgConfig::evdev PkgConfig::gpiod PkgConfig::systemd)
