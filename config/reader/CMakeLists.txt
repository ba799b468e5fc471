ccb_library(ccb-config
    config.cpp find_chip.cpp fonts.cpp glass.cpp keys.cpp matrix.cpp outputs.cpp sample.cpp
    segment_map.cpp sharing.cpp wiring.cpp)
target_link_libraries(ccb-config PUBLIC ccb-chips ccb-host PRIVATE PkgConfig::evdev)
