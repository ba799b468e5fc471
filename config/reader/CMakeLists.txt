file(GLOB descriptions CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/config/chips/*.json)
ccb_embed(${CMAKE_CURRENT_BINARY_DIR}/chips.inc ${descriptions})

ccb_library(ccb-config
    areas.cpp character_panel.cpp chips.cpp config.cpp description.cpp families.cpp
    graphic_panel.cpp keys.cpp sample.cpp segment_map.cpp segment_panel.cpp
    wiring.cpp)
target_link_libraries(ccb-config PUBLIC ccb-chips ccb-host
    PRIVATE PkgConfig::evdev)
