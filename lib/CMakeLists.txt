# libccb is the only part that is installed, and needs nothing but the standard library.
add_library(ccb protocol/bus.cpp protocol/lc450210.cpp protocol/lc7571x.cpp protocol/lc758xx.cpp
    protocol/spi_bus.cpp)
add_library(ccb::ccb ALIAS ccb)
ccb_target(ccb)
target_include_directories(ccb PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(ccb PROPERTIES POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

if(NOT CCB_PANELS)
    return()
endif()

find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)
pkg_check_modules(fribidi REQUIRED IMPORTED_TARGET GLOBAL fribidi)

ccb_library(ccb-util util/encoding.cpp util/strings.cpp)
target_link_libraries(ccb-util PUBLIC ccb PRIVATE PkgConfig::utf8proc)
set_target_properties(ccb-util PROPERTIES POSITION_INDEPENDENT_CODE ON)

ccb_library(ccb-json json/node.cpp json/parser.cpp json/source.cpp)
target_link_libraries(ccb-json PUBLIC ccb-util PRIVATE nlohmann_json::nlohmann_json)

ccb_library(ccb-capture
    capture/capture.cpp capture/channels.cpp capture/csv_reader.cpp capture/csv_times.cpp
    capture/frames.cpp capture/quality.cpp capture/transfers.cpp capture/vcd_reader.cpp)
target_link_libraries(ccb-capture PUBLIC ccb-util)

ccb_library(ccb-panel
    keys/gestures.cpp keys/key_reader.cpp keys/key_tracker.cpp keys/knob.cpp
    layout/bar.cpp layout/cell_glass.cpp layout/content.cpp layout/dot_glass.cpp
    layout/draft.cpp layout/fit.cpp layout/folding.cpp layout/geometry.cpp layout/grid.cpp
    layout/layout.cpp layout/marquee.cpp layout/matrix.cpp layout/messages.cpp
    layout/numbers.cpp layout/pace.cpp layout/pages.cpp
    layout/segment_glass.cpp
    panel/controller.cpp panel/message_options.cpp
    panel/outputs.cpp panel/panel_state.cpp panel/plan_runner.cpp
    panel/planner.cpp panel/waiting_calls.cpp
    text/cell_accents.cpp text/cell_dots.cpp
    text/direction.cpp text/letters.cpp text/piped_text.cpp text/shapes.cpp text/small_glyphs.cpp
    text/spelling.cpp text/strokes.cpp text/terminal_line.cpp
    wires/shared_link.cpp)
target_link_libraries(ccb-panel PUBLIC ccb-util PRIVATE PkgConfig::fribidi PkgConfig::utf8proc)

ccb_library(ccb-sim sim/chip.cpp sim/key_scanner.cpp sim/link.cpp)
target_link_libraries(ccb-sim PUBLIC ccb-util)
