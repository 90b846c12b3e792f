# An extension's files belong to the targets that they plug into: state.h to model, commands.cpp to
# gl, rules.cpp to reference and *faults.cpp to faults. So each sees only what that target sees.
add_library(pixtex_extensions INTERFACE)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/extensions)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/include/extensions/extensions SYMBOLIC)
target_include_directories(pixtex_extensions INTERFACE
  ${PROJECT_BINARY_DIR}/include/extensions ${PROJECT_BINARY_DIR}/generated/homes)
