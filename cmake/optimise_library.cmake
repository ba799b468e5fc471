# For CMAKE_PROJECT_INCLUDE in test builds without optimisation. These few targets are where the
# tests spend their time, and everything else is where the compiler does.
set(hot ccb ccb-util ccb-capture ccb-panel ccb-sim ccb-chip-parts ccb-chips-lc7581x
    ccb-chips-lc450210 ccb-chips-segment)
add_compile_options("$<$<IN_LIST:$<TARGET_PROPERTY:NAME>,${hot}>:-O1>")
