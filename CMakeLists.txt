cmake_minimum_required(VERSION 3.25)
project(pixtex VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "Conformance suite and executable specification for OpenGL's pixel-texture extensions")

option(BUILD_TESTING "Build the tests, examples and benchmarks" ON)
option(PIXTEX_BENCH "Build the benchmark of the fast path, even without the tests" OFF)
option(PIXTEX_WERROR "Make the compiler's warnings errors" OFF)
set(PIXTEX_SANITIZE "" CACHE STRING "The value of -fsanitize=, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

# The same on every system, as scripts rely on it.
set(CMAKE_INSTALL_LIBDIR lib CACHE STRING "Where the libraries are installed")
include(GNUInstallDirs)
include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(api)
pixtex_add_folders(refimpl runner)
add_subdirectory(layer)
include(cmake/Install.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(BUILD_TESTING OR PIXTEX_BENCH)
  add_subdirectory(bench)
endif()
