# On sd-bus itself, because sdbus-c++ 1.2 blocks to connect and to add a match.
ccb_library(ccb-client bus.cpp connection.cpp keys.cpp message.cpp panel_watcher.cpp panels.cpp)
target_link_libraries(ccb-client PUBLIC ccb-util PkgConfig::systemd)
set_target_properties(ccb-client PROPERTIES POSITION_INDEPENDENT_CODE ON)
