add_library(faulty_library MODULE faulty_library.cpp)
target_link_libraries(faulty_library PRIVATE pixtex_osmesa pixtex_faults)

# A driver is told by how it differs from the reference, whether it is legal or not.
add_library(buggy_driver MODULE buggy_driver.cpp)
target_link_libraries(buggy_driver PRIVATE legal_driver pixtex_faults)

foreach(library faulty_library buggy_driver)
  target_link_options(${library} PRIVATE LINKER:-Bsymbolic)
  set_target_properties(${library} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endforeach()

pixtex_program_tests(triage)
