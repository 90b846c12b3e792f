# What is installed, and the packages that CPack makes of it. No installed file holds the prefix, so
# an install can be moved.

install(TARGETS pixtex)
install(TARGETS pixtex-reference pixtex-fast EXPORT pixtex)
install(DIRECTORY api/pixtex DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY cases goldens spec DESTINATION ${CMAKE_INSTALL_DATADIR}/pixtex)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The manual page is made from the help text, which a cross-build cannot run.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT pixtex.1.gz
    COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/cmake/make_manual.py $<TARGET_FILE:pixtex> pixtex.1.gz
    DEPENDS pixtex cmake/make_manual.py
    VERBATIM)
  add_custom_target(manual ALL DEPENDS pixtex.1.gz)
  install(FILES ${PROJECT_BINARY_DIR}/pixtex.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(pixtex-config-version.cmake COMPATIBILITY SameMajorVersion)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/pixtex)
install(EXPORT pixtex NAMESPACE pixtex:: FILE pixtex-config.cmake DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/pixtex-config-version.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH include_from_pkgconfig
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(pipeline reference fast)
  configure_file(cmake/pixtex.pc.in pixtex-${pipeline}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/pixtex-${pipeline}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_VENDOR pixtex)
set(CPACK_PACKAGE_CONTACT "The pixtex maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "conformance suite for OpenGL's pixel-texture extensions")
set(CPACK_PACKAGE_DESCRIPTION "Tests a GL driver's SGIX_pixel_texture and four related extensions against a
reference implementation, and provides that implementation as a library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, or needed only to compile against the libraries.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libosmesa6, libegl1, libgl1, libx11-6")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgl-dev")
# CPack's own shlibs come with scripts that call ldconfig, where Debian wants a trigger.
set(shlibs "")
foreach(library reference fast layer)
  string(APPEND shlibs "libpixtex-${library} ${PROJECT_VERSION_MAJOR} pixtex (>= ${PROJECT_VERSION})\n")
endforeach()
file(CONFIGURE OUTPUT debian/shlibs CONTENT "${shlibs}")
file(CONFIGURE OUTPUT debian/triggers CONTENT "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_BINARY_DIR}/debian/shlibs ${PROJECT_BINARY_DIR}/debian/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_SOURCE_GENERATOR "")
include(CPack)
