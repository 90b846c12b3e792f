# The library exports a wrapper for each of the layer's hooks, with its C type from the registry.
file(STRINGS ../hooks.inc hooks REGEX "^PIXTEX_HOOK")
list(TRANSFORM hooks REPLACE "^PIXTEX_HOOK\\(([A-Za-z0-9]+),.*" "\\1")
list(JOIN hooks "|" hooks)
file(STRINGS ${PROJECT_BINARY_DIR}/generated/api/commands.inc commands REGEX "^[^,]+, (${hooks}),")
list(JOIN commands "\n" commands)
file(CONFIGURE OUTPUT generated/hooked_commands.inc CONTENT "@commands@\n" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../hooks.inc)

add_library(pixtex-layer SHARED contexts.cpp dlsym.c exports.cpp next.cpp)
pixtex_expose_headers(pixtex-layer preload)
target_include_directories(pixtex-layer PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(pixtex-layer PRIVATE pixtex_api pixtex_layer ${CMAKE_DL_LIBS} Threads::Threads)
pixtex_export_only(pixtex-layer ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
# It needs its tail call in every kind of build.
set_source_files_properties(dlsym.c PROPERTIES
  COMPILE_OPTIONS "-O2;-foptimize-sibling-calls;-fno-sanitize=all;-fno-profile-arcs")

install(TARGETS pixtex-layer LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
