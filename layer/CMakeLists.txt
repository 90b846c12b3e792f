pixtex_library(layer PRIVATE pixtex_api)

# One shader, as a string. Written while configuring, so that a linter finds it before any build.
set(shader "")
foreach(part framebuffer imaging sampling wide_texture pixel_texture environment main)
  file(READ shaders/${part}.glsl text)
  string(APPEND shader "${text}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS shaders/${part}.glsl)
endforeach()
file(CONFIGURE OUTPUT generated/layer_shader.inc CONTENT "R\"glsl(@shader@)glsl\"\n" @ONLY)
target_include_directories(pixtex_layer PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_subdirectory(preload)
