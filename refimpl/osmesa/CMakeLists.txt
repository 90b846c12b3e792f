# libpixtex-reference.so and libpixtex-fast.so: the same OSMesa interface over each pipeline.

add_library(pixtex_osmesa OBJECT osmesa.cpp exports.cpp)
pixtex_expose_headers(pixtex_osmesa osmesa)
target_link_libraries(pixtex_osmesa PUBLIC pixtex_gl)

foreach(pipeline reference fast)
  add_library(pixtex-${pipeline} SHARED ${pipeline}_library.cpp)
  target_link_libraries(pixtex-${pipeline} PRIVATE pixtex_osmesa pixtex_${pipeline})
  pixtex_export_only(pixtex-${pipeline} ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  target_include_directories(pixtex-${pipeline} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/api> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(pixtex-${pipeline} PROPERTIES EXPORT_NAME ${pipeline})
  add_library(pixtex::${pipeline} ALIAS pixtex-${pipeline})
endforeach()
