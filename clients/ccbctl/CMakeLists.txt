find_package(PNG 1.6 REQUIRED)
add_subdirectory(pictures)

file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp selftest/*.cpp)
ccb_program(ccbctl
    child.cpp client.cpp command_line.cpp drawing.cpp main.cpp map_answer.cpp presentation.cpp
    prompt.cpp survey.cpp terminal.cpp user_text.cpp ${commands})
add_dependencies(ccbctl ccb-pictures)
target_link_libraries(ccbctl PRIVATE ccb-capture ccb-client ccb-config ccb-dbus
    CLI11::CLI11 nlohmann_json::nlohmann_json PNG::PNG ${CMAKE_DL_LIBS})
