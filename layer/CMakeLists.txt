pixtex_library(layer PRIVATE pixtex_api)
target_compile_definitions(pixtex_layer PRIVATE GL_GLEXT_PROTOTYPES)

# Both files are written while configuring, so that a linter finds them before any build.
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_include_directories(pixtex_layer SYSTEM PUBLIC ${generated})

# One shader, as a string.
set(shader "")
foreach(part framebuffer imaging sampling wrapping wide_texture texture_4d pixel_texture environment main)
  file(READ shaders/${part}.glsl text)
  string(APPEND shader "${text}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS shaders/${part}.glsl)
endforeach()
file(CONFIGURE OUTPUT ${generated}/layer_shader.inc CONTENT "R\"glsl(@shader@)glsl\"\n" @ONLY)

execute_process(COMMAND ${Python3_EXECUTABLE} list_entry_points.py ${PIXTEX_GL_XML} hooks.txt ${generated}/new.inc
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} COMMAND_ERROR_IS_FATAL ANY)
file(COPY_FILE ${generated}/new.inc ${generated}/layer_entry_points.inc ONLY_IF_DIFFERENT)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS list_entry_points.py hooks.txt ${PIXTEX_GL_XML})

add_subdirectory(preload)
