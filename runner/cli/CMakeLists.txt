find_package(CLI11 2 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(pixtex ${sources})
pixtex_expose_headers(pixtex cli)
target_link_libraries(pixtex PRIVATE
  CLI11::CLI11
  fmt::fmt
  pixtex_authoring
  pixtex_case
  pixtex_crossings
  pixtex_run
  pixtex_export
  pixtex_files
  pixtex_fast
  pixtex_fuzz
  pixtex_report
  pixtex_explain
  pixtex_mutation
  pixtex_parallel
  pixtex_spec
)
add_dependencies(pixtex pixtex_citations)

file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/pixtex)
target_compile_definitions(pixtex PRIVATE
  PIXTEX_VERSION="${PROJECT_VERSION}" PIXTEX_DATA_FROM_BIN="${data_from_bin}")

# The build tree finds the checkout's suite where an install finds its own. So a new case needs no
# rebuild, and no path of the checkout is compiled in.
cmake_path(SET data NORMALIZE ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${data_from_bin})
file(MAKE_DIRECTORY ${data})
foreach(folder cases goldens spec)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${data}/${folder} SYMBOLIC)
endforeach()

if(PIXTEX_SANITIZE)
  target_compile_definitions(pixtex PRIVATE PIXTEX_SANITIZED)
endif()
