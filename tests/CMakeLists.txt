find_package(GTest REQUIRED)

# Each runs as a whole: a process for every case would cost more than the cases do.
function(ccb_test name)
    ccb_program(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE ccb-test-support GTest::gtest_main)
    add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()

ccb_library(ccb-test-support support/panels.cpp support/rig.cpp support/tamper.cpp support/wire.cpp)
target_link_libraries(ccb-test-support PUBLIC ccb-capture ccb-chips GTest::gtest)

ccb_test(ccb-allocation-test unit/allocation_test.cpp)
file(GLOB sources CONFIGURE_DEPENDS unit/lib/*.cpp)
ccb_test(ccb-lib-tests ${sources})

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

file(GLOB sources CONFIGURE_DEPENDS unit/daemon/*.cpp)
ccb_test(ccb-daemon-tests ${sources})
target_link_libraries(ccb-daemon-tests PRIVATE ccb-fuzz-targets)
set_tests_properties(ccb-daemon-tests PROPERTIES COST 100)  # The longest goes first.
target_compile_definitions(ccb-daemon-tests PRIVATE CCB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Debian's pytest belongs to Debian's Python, which need not be the first on the PATH.
find_program(CCB_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME integration
    COMMAND ${CCB_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/integration)
set_tests_properties(integration PROPERTIES ENVIRONMENT CCB_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
