# These build with pixtex, or on their own against an installed one.
cmake_minimum_required(VERSION 3.25)
project(pixtex_examples C)

if(PROJECT_IS_TOP_LEVEL)
  find_package(pixtex 1 REQUIRED)
endif()
find_package(PNG 1.6 REQUIRED)

add_executable(color_conversion color_conversion.c)
target_link_libraries(color_conversion PRIVATE pixtex::fast PNG::PNG)

add_executable(cosine cosine.c)
target_link_libraries(cosine PRIVATE pixtex::fast m)
