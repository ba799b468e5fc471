pkg_check_modules(sdbus REQUIRED IMPORTED_TARGET sdbus-c++>=1.2)
string(REGEX MATCH "^[0-9]+" sdbus_major ${sdbus_VERSION})

ccb_library(ccb-dbus
    arguments.cpp compat.cpp object.cpp owners.cpp panel_interfaces.cpp set_calls.cpp
    simulator_interface.cpp)
target_compile_definitions(ccb-dbus PRIVATE CCB_SDBUS_MAJOR=${sdbus_major})
target_link_libraries(ccb-dbus PUBLIC ccb-panel ccb-sim PkgConfig::sdbus PkgConfig::systemd)
