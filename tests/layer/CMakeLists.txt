find_package(OpenGL REQUIRED COMPONENTS EGL)
find_package(X11 REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

set(glx_libraries GL)
set(egl_libraries GL OpenGL::EGL)
foreach(system glx egl)
  foreach(route linked looked_up opened)
    set(client ${system}_${route}_client)
    add_executable(${client} ${system}_client.c)
    target_compile_definitions(${client} PRIVATE ROUTE_${route})
    target_link_libraries(${client} PRIVATE X11::X11 ${CMAKE_DL_LIBS})
    if(NOT route STREQUAL opened)
      target_link_libraries(${client} PRIVATE ${${system}_libraries})
    endif()
  endforeach()
endforeach()
add_executable(next_client next_client.c)
target_link_libraries(next_client PRIVATE ${CMAKE_DL_LIBS})

pixtex_program_tests(layer)
# It is the longest test of all, so it starts first.
set_tests_properties(layer.suite PROPERTIES LABELS "suite;mesa;layer" PROCESSORS 2 COST 1000)
