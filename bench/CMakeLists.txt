find_package(benchmark REQUIRED)
find_package(Imath REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(peers REQUIRED IMPORTED_TARGET OpenColorIO lcms2 libavfilter libavutil)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(pixtex-bench ${sources})
target_link_libraries(pixtex-bench PRIVATE
  pixtex_api benchmark::benchmark fmt::fmt Imath::Imath PkgConfig::peers ${CMAKE_DL_LIBS})
target_compile_definitions(pixtex-bench PRIVATE
  PIXTEX_PEERS="OpenColorIO ${peers_OpenColorIO_VERSION}, libavfilter ${peers_libavfilter_VERSION}, Little CMS ${peers_lcms2_VERSION}"
  PIXTEX_FAST_LIBRARY="$<TARGET_FILE:pixtex-fast>"
  PIXTEX_REFERENCE_LIBRARY="$<TARGET_FILE:pixtex-reference>")
add_dependencies(pixtex-bench pixtex-fast pixtex-reference)

if(NOT BUILD_TESTING)
  return()
endif()

# On a small picture, to show that every contestant runs and gives the right output.
add_test(NAME bench.outputs COMMAND pixtex-bench --size=272x48)

add_subdirectory(layer)
add_test(NAME bench.runner COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/runner.py
  $<TARGET_FILE:pixtex> $<TARGET_FILE:pixtex> --rounds 1 --filter core.contexts --sides 64)
