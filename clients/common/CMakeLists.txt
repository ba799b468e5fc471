# On sd-bus itself, because sdbus-c++ 1.2 blocks to connect and to add a match.
ccb_library(ccb-client bus.cpp message.cpp)
target_link_libraries(ccb-client PUBLIC ccb-util PkgConfig::systemd)
set_target_properties(ccb-client PROPERTIES POSITION_INDEPENDENT_CODE ON)
