# LCDd opens it by this name, and itself has the two functions that it leaves undefined.
add_library(ccb-lcdproc MODULE display.cpp driver.cpp remote_panel.cpp screen.cpp settings.cpp)
ccb_target(ccb-lcdproc)
target_link_libraries(ccb-lcdproc PRIVATE ccb-client)
target_link_options(ccb-lcdproc PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(ccb-lcdproc PROPERTIES PREFIX "" OUTPUT_NAME ccbd CXX_VISIBILITY_PRESET hidden
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lcdproc)
