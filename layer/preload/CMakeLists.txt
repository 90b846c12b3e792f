add_library(pixtex-layer SHARED contexts.cpp dlsym.c exports.cpp next.cpp)
pixtex_expose_headers(pixtex-layer preload)
target_link_libraries(pixtex-layer PRIVATE pixtex_api pixtex_layer ${CMAKE_DL_LIBS} Threads::Threads)
pixtex_export_only(pixtex-layer ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
# It needs its tail call in every kind of build.
set_source_files_properties(dlsym.c PROPERTIES
  COMPILE_OPTIONS "-O2;-foptimize-sibling-calls;-fno-sanitize=all;-fno-profile-arcs")

install(TARGETS pixtex-layer LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
