# One target a folder. A folder's headers are visible only to the targets that link it, as
# "<folder>/<file>.h", so a dependency that its CMakeLists.txt does not state fails to compile.

# Adds each folder directly below the given ones that has a CMakeLists.txt.
function(pixtex_add_folders)
  foreach(parent IN LISTS ARGN)
    file(GLOB lists CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${parent}/*/CMakeLists.txt)
    foreach(list IN LISTS lists)
      cmake_path(GET list PARENT_PATH folder)
      add_subdirectory(${folder})
    endforeach()
  endforeach()
endfunction()

# Lets `target`, and whatever links it, include this folder's headers as "<name>/<file>.h".
function(pixtex_expose_headers target name)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${root})
endfunction()

# pixtex_library(<name> [PUBLIC <libraries>...] [PRIVATE <libraries>...])
# Makes the static library pixtex_<name> of this folder's sources.
function(pixtex_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE")
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(pixtex_${name} STATIC ${sources})
  pixtex_expose_headers(pixtex_${name} ${name})
  target_link_libraries(pixtex_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
endfunction()

# pixtex_unit_tests(<name> <libraries>...)
# Makes the GoogleTest program <name>_tests of this folder's sources, and the test unit.<name>.
function(pixtex_unit_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  # Optimising test bodies costs more time than it saves.
  target_compile_options(${name}_tests PRIVATE -O0)
  add_test(NAME unit.${name} COMMAND ${name}_tests --gtest_brief=1)
  set_tests_properties(unit.${name} PROPERTIES LABELS unit)
endfunction()

# pixtex_program_tests(<name>)
# Makes the test <name>.<topic> of each test_<topic>.py in this folder. These drive the built
# programs as a user would; tests/conftest.py has their fixtures.
function(pixtex_program_tests name)
  file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM stem)
    string(REGEX REPLACE "^test_" "${name}." test ${stem})
    add_test(NAME ${test} COMMAND Python3::Interpreter -B -m pytest -q -p no:cacheprovider ${script})
    set_tests_properties(${test} PROPERTIES LABELS program
      ENVIRONMENT PIXTEX_BUILD_DIR=${PROJECT_BINARY_DIR})
  endforeach()
endfunction()

# Limits a shared library to the symbols of a version script. Its own calls to them stay its own,
# even in a process that has another GL.
function(pixtex_export_only target script)
  target_link_options(${target} PRIVATE LINKER:--version-script=${script} LINKER:-Bsymbolic)
  set_target_properties(${target} PROPERTIES LINK_DEPENDS ${script} SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()
