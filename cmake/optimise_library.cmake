# For CMAKE_PROJECT_INCLUDE in test builds without optimisation. These few targets are where the
# tests spend their time, and everything else is where the compiler does.
set(hot ccb ccb-util ccb-capture ccb-panel ccb-sim ccb-chip-parts)
file(GLOB families RELATIVE ${PROJECT_SOURCE_DIR}/chips ${PROJECT_SOURCE_DIR}/chips/*)
list(TRANSFORM families PREPEND ccb-chips-)
list(APPEND hot ${families})
add_compile_options("$<$<IN_LIST:$<TARGET_PROPERTY:NAME>,${hot}>:-O1>")
