find_file(PIXTEX_GL_XML gl.xml PATHS /usr/share /usr/local/share
  PATH_SUFFIXES khronos-api opengl/api DOC "Khronos's gl.xml (Debian: khronos-api)" REQUIRED)
find_path(PIXTEX_GL_INCLUDE_DIR GL/glext.h DOC "OpenGL's headers (Debian: libgl-dev)" REQUIRED)

# Generated while configuring, so that a linter or an editor finds the files before any build.
set(generated ${PROJECT_BINARY_DIR}/generated)
execute_process(COMMAND ${Python3_EXECUTABLE} generate.py ${PIXTEX_GL_XML} ${generated}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} COMMAND_ERROR_IS_FATAL ANY)
file(GLOB drafts ${PROJECT_SOURCE_DIR}/spec/*_*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
  generate.py extensions.txt pixtex/tokens.h ${drafts} ${PIXTEX_GL_XML})

pixtex_library(api)
target_include_directories(pixtex_api PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(pixtex_api SYSTEM PUBLIC ${generated} ${PIXTEX_GL_INCLUDE_DIR})
