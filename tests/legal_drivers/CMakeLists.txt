# Each drivers/NAME.cpp becomes tests/legal_drivers/libNAME.so, which test_legal_drivers.py finds.

# The reference's OSMesa interface once more, with the two functions renamed that interface.cpp wraps.
get_target_property(osmesa_folder pixtex_osmesa SOURCE_DIR)
get_target_property(osmesa_sources pixtex_osmesa SOURCES)
list(REMOVE_ITEM osmesa_sources exports.cpp)
list(TRANSFORM osmesa_sources PREPEND ${osmesa_folder}/)
set_source_files_properties(${osmesa_sources} PROPERTIES COMPILE_DEFINITIONS
  "OSMesaMakeCurrent=reference_make_current;OSMesaGetProcAddress=reference_get_proc_address")

add_library(legal_driver OBJECT ${osmesa_sources} interface.cpp limits.cpp)
pixtex_expose_headers(legal_driver legal_drivers)
target_link_libraries(legal_driver PUBLIC pixtex_gl pixtex_variants)
target_include_directories(legal_driver PUBLIC
  $<TARGET_PROPERTY:pixtex_osmesa,INTERFACE_INCLUDE_DIRECTORIES>)

add_custom_target(legal_drivers)
file(GLOB drivers CONFIGURE_DEPENDS drivers/*.cpp)
foreach(source IN LISTS drivers)
  cmake_path(GET source STEM name)
  add_library(legal_${name} MODULE ${source})
  target_link_libraries(legal_${name} PRIVATE legal_driver)
  target_link_options(legal_${name} PRIVATE LINKER:-Bsymbolic)
  set_target_properties(legal_${name} PROPERTIES
    OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_dependencies(legal_drivers legal_${name})
endforeach()

pixtex_program_tests(legal_drivers)
set_tests_properties(legal_drivers.legal_drivers PROPERTIES PROCESSORS 2)
