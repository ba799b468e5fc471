pkg_check_modules(pixbuf REQUIRED IMPORTED_TARGET GLOBAL gdk-pixbuf-2.0)
find_library(netpbm_library netpbm REQUIRED)

add_library(ccb-picture-reader OBJECT
    bmp.cpp formats.cpp gif.cpp headers.cpp icon.cpp netpbm.cpp pixbuf.cpp pixmap.cpp reader.cpp xbm.cpp)
ccb_target(ccb-picture-reader)
set_target_properties(ccb-picture-reader PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(ccb-picture-reader PUBLIC ccb-util PkgConfig::pixbuf ${netpbm_library})

# ccbctl finds it from its own place, in the build tree as in an installed one.
add_library(ccb-pictures MODULE)
target_link_libraries(ccb-pictures PRIVATE ccb-picture-reader)
set_target_properties(ccb-pictures PROPERTIES PREFIX "" OUTPUT_NAME pictures
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin/${CCB_BIN_TO_MODULES})
