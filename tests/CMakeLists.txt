find_package(GTest REQUIRED)

# Each runs as a whole: a process for every case would cost more than the cases do.
function(ccb_test name)
    ccb_program(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE ccb-test-support GTest::gtest_main)
    add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()

ccb_library(ccb-test-support support/panels.cpp support/rig.cpp support/tamper.cpp support/wire.cpp)
target_link_libraries(ccb-test-support PUBLIC ccb-capture ccb-chips GTest::gtest)

# These read configurations, which takes the programs' libraries.
set(configured_tests
    unit/chips/campaign_test.cpp unit/chips/power_up_test.cpp unit/chips/recovery_test.cpp
    unit/chips/lc7571x/driver_test.cpp
    unit/chips/segment/bytes_test.cpp unit/chips/segment/description_test.cpp
    unit/chips/segment/driver_test.cpp unit/config/config_test.cpp
    unit/daemon/saved_contrast_test.cpp unit/daemon/saved_state_test.cpp
    unit/lib/panel/motion_budget_test.cpp unit/lib/panel/outputs_test.cpp
    unit/lib/wires/spi_test.cpp)
set(allocation_test unit/lib/protocol/allocation_test.cpp)
set(player_test unit/clients/player/presenter_test.cpp)
file(GLOB_RECURSE library_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} unit/*.cpp)
list(REMOVE_ITEM library_tests ${allocation_test} ${configured_tests} ${player_test})

ccb_test(ccb-allocation-test ${allocation_test})
ccb_test(ccb-lib-tests ${library_tests})

if(NOT CCB_PROGRAMS)
    return()
endif()

ccb_library(ccb-fuzz-targets fuzz/targets.cpp)
target_link_libraries(ccb-fuzz-targets PUBLIC ccb-parts PRIVATE ccb-capture ccb-picture-reader)
# Always compiled, so that it is always checked. libFuzzer brings the main function.
ccb_library(ccb-fuzz-entry fuzz/entry.cpp)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
    ccb_program(ccb-fuzz fuzz/entry.cpp)
    target_link_libraries(ccb-fuzz PRIVATE ccb-fuzz-targets -fsanitize=fuzzer)
endif()

ccb_program(ccb-bench bench/bus_time.cpp)
target_link_libraries(ccb-bench PRIVATE ccb-parts)

ccb_test(ccb-daemon-tests ${configured_tests} fuzz/corpus_test.cpp)
target_link_libraries(ccb-daemon-tests PRIVATE ccb-fuzz-targets)
set_tests_properties(ccb-daemon-tests PROPERTIES COST 100)  # The longest goes first.
target_compile_definitions(ccb-daemon-tests PRIVATE CCB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(TARGET ccb-player-parts)
    target_sources(ccb-daemon-tests PRIVATE ${player_test})
    target_link_libraries(ccb-daemon-tests PRIVATE ccb-player-parts)
endif()

# Debian's pytest belongs to Debian's Python, which need not be the first on the PATH.
find_program(CCB_PYTHON python3 HINTS /usr/bin REQUIRED)
# The cases spend most of their time waiting, so it takes six to fill two cores.
add_test(NAME integration COMMAND ${CCB_PYTHON} -B -m pytest -q -rs -p no:cacheprovider
    --numprocesses=6 ${CMAKE_CURRENT_SOURCE_DIR}/integration)
set_tests_properties(integration PROPERTIES ENVIRONMENT CCB_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
