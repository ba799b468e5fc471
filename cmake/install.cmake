# Every install rule. The Debian packages only share this tree out.
include(CMakePackageConfigHelpers)
set(generated ${PROJECT_BINARY_DIR}/install)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ccb)
install(TARGETS ccb EXPORT ccb)
install(DIRECTORY lib/include/ccb TYPE INCLUDE)
install(EXPORT ccb NAMESPACE ccb:: FILE ccb-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(${generated}/ccb-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/ccb-config-version.cmake DESTINATION ${package_dir})

# Relative paths keep the file true under DESTDIR and in a sysroot.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
configure_file(cmake/ccb.pc.in ${generated}/ccb.pc @ONLY)
install(FILES ${generated}/ccb.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(NOT CCB_PROGRAMS)
    return()
endif()

set(CCB_UNIT_DIR lib/systemd/system CACHE STRING "Where the systemd unit goes")
set(CCB_UDEV_RULES_DIR lib/udev/rules.d CACHE STRING "Where the udev rule goes")
set(CCB_BUS_POLICY_DIR "" CACHE STRING "Where the bus policy goes; empty to go by the prefix")
if(CCB_BUS_POLICY_DIR)
    set(policy_dir ${CCB_BUS_POLICY_DIR})
elseif(CMAKE_INSTALL_FULL_DATADIR STREQUAL /usr/share)
    set(policy_dir ${CMAKE_INSTALL_DATADIR}/dbus-1/system.d)
else()
    set(policy_dir /etc/dbus-1/system.d) # The bus does not look for policies under /usr/local.
endif()

foreach(template systemd/ccbd.service daemon/ccbd.8 clients/ccbctl/ccbctl.1)
    configure_file(${template}.in ${generated}/${template} @ONLY)
endforeach()

install(TARGETS ccbd ccbctl)
install(TARGETS ccb-lcdproc DESTINATION ${CMAKE_INSTALL_LIBDIR}/lcdproc)
install(TARGETS ccb-pictures DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/ccbd)
install(FILES ${generated}/systemd/ccbd.service DESTINATION ${CCB_UNIT_DIR})
install(FILES systemd/lcdproc-ccbd.conf DESTINATION ${CCB_UNIT_DIR}/lcdproc.service.d RENAME ccbd.conf)
install(FILES systemd/60-ccbd.rules DESTINATION ${CCB_UDEV_RULES_DIR})
install(FILES systemd/ccbd.sysusers DESTINATION lib/sysusers.d RENAME ccbd.conf)
install(FILES dbus/io.ccbd1.conf DESTINATION ${policy_dir})
install(FILES dbus/io.ccbd1.service DESTINATION ${CMAKE_INSTALL_DATADIR}/dbus-1/system-services)
install(FILES dbus/io.ccbd1.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/dbus-1/interfaces)
install(FILES ${generated}/daemon/ccbd.8 DESTINATION ${CMAKE_INSTALL_MANDIR}/man8)
install(FILES ${generated}/clients/ccbctl/ccbctl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
set(completions ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES daemon/ccbd.bash DESTINATION ${completions} RENAME ccbd)
install(FILES clients/ccbctl/ccbctl.bash DESTINATION ${completions} RENAME ccbctl)
install(DIRECTORY config/chips config/examples config/schema DESTINATION ${CMAKE_INSTALL_DATADIR}/ccbd)
install(DIRECTORY docs/ TYPE DOC)

# The user's configuration is never overwritten.
install(CODE "
    if(EXISTS \"\$ENV{DESTDIR}${CCB_CONFIG_DIR}/ccbd.json\")
        message(STATUS \"Keeping: \$ENV{DESTDIR}${CCB_CONFIG_DIR}/ccbd.json\")
    else()
        file(INSTALL \"${PROJECT_SOURCE_DIR}/config/ccbd.json\" DESTINATION \"${CCB_CONFIG_DIR}\")
    endif()")
