set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

add_library(toy_driver MODULE toy_driver.c)
target_include_directories(toy_driver SYSTEM PRIVATE ${PIXTEX_GL_INCLUDE_DIR})
target_compile_definitions(toy_driver PRIVATE _POSIX_C_SOURCE=200809L)

add_library(glx_1_2 MODULE glx_1_2.c)
target_link_options(glx_1_2 PRIVATE LINKER:--no-as-needed)
target_link_libraries(glx_1_2 PRIVATE GL)

foreach(name altered_driver altered_egl misplaced_state)
  add_library(${name} MODULE ${name}.c)
  target_include_directories(${name} SYSTEM PRIVATE ${PIXTEX_GL_INCLUDE_DIR} ${PROJECT_SOURCE_DIR}/api)
  target_link_libraries(${name} PRIVATE ${CMAKE_DL_LIBS})
endforeach()
target_link_options(altered_egl PRIVATE LINKER:--no-as-needed)
target_link_libraries(altered_egl PRIVATE EGL)
