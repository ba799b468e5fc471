ccb_library(ccb-chip-parts configured_chip.cpp decoder.cpp glyph_slots.cpp indicators.cpp
    ram_image.cpp settings.cpp)
target_link_libraries(ccb-chip-parts PUBLIC ccb-json ccb-panel ccb-sim)

file(GLOB descriptions CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/config/chips/*.json)
ccb_embed(${CMAKE_CURRENT_BINARY_DIR}/descriptions.inc ${descriptions})
ccb_library(ccb-chips table.cpp)
target_include_directories(ccb-chips PRIVATE ${PROJECT_BINARY_DIR})

# Each folder is a family, and needs no line here.
file(GLOB types CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */type.cpp)
foreach(type IN LISTS types)
    get_filename_component(family ${type} DIRECTORY)
    file(GLOB sources CONFIGURE_DEPENDS ${family}/*.cpp)
    ccb_library(ccb-chips-${family} ${sources})
    target_link_libraries(ccb-chips-${family} PUBLIC ccb-chip-parts)
    target_link_libraries(ccb-chips PUBLIC ccb-chips-${family})
endforeach()
