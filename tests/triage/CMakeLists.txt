add_library(faulty_library MODULE faulty_library.cpp)
target_link_libraries(faulty_library PRIVATE pixtex_osmesa pixtex_faults)
target_link_options(faulty_library PRIVATE LINKER:-Bsymbolic)
set_target_properties(faulty_library PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

pixtex_program_tests(triage)
