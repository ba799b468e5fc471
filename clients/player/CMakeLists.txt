find_package(Threads REQUIRED)

# The parts that do no I/O, which tests use too.
ccb_library(ccb-player-parts player.cpp tags.cpp title_format.cpp
    screen/items.cpp screen/places.cpp screen/presenter.cpp)
target_link_libraries(ccb-player-parts PUBLIC ccb-client)

ccb_program(ccbd-player controls.cpp main.cpp options.cpp service.cpp
    mpd/connection.cpp mpd/player.cpp
    mpris/directory.cpp mpris/player.cpp mpris/properties.cpp
    screen/display.cpp screen/mirror.cpp screen/wall_clock.cpp)
target_include_directories(ccbd-player PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(ccbd-player PRIVATE ccb-player-parts PkgConfig::mpdclient Threads::Threads)
