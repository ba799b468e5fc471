ccb_library(ccb-chip-parts decoder.cpp glyph_slots.cpp)
target_link_libraries(ccb-chip-parts PUBLIC ccb-json ccb-panel ccb-sim)

add_library(ccb-chips INTERFACE)

# Each folder is a family.
file(GLOB drivers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */driver.cpp)
foreach(driver IN LISTS drivers)
    get_filename_component(family ${driver} DIRECTORY)
    file(GLOB sources CONFIGURE_DEPENDS ${family}/*.cpp)
    ccb_library(ccb-chips-${family} ${sources})
    target_link_libraries(ccb-chips-${family} PUBLIC ccb-chip-parts)
    target_link_libraries(ccb-chips INTERFACE ccb-chips-${family})
endforeach()
