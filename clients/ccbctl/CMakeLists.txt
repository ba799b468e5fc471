find_package(PNG 1.6 REQUIRED)
add_subdirectory(pictures)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp map/*.cpp selftest/*.cpp)
ccb_program(ccbctl ${sources})
add_dependencies(ccbctl ccb-pictures)
target_link_libraries(ccbctl PRIVATE ccb-capture ccb-client ccb-config
    CLI11::CLI11 nlohmann_json::nlohmann_json PNG::PNG ${CMAKE_DL_LIBS})
