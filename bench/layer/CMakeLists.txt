find_package(OpenGL REQUIRED COMPONENTS EGL)

add_executable(pixtex-bench-layer lists.cpp)
target_link_libraries(pixtex-bench-layer PRIVATE fmt::fmt OpenGL::EGL ${CMAKE_DL_LIBS})
target_compile_definitions(pixtex-bench-layer PRIVATE
  PIXTEX_LAYER_LIBRARY="$<TARGET_FILE:pixtex-layer>")
add_dependencies(pixtex-bench-layer pixtex-layer)

# With few lists, to show that it runs and that both sides draw the same.
add_test(NAME bench.layer COMMAND pixtex-bench-layer 100)
