if(NOT EXISTS ${PROJECT_SOURCE_DIR}/runner/case/CMakeLists.txt OR NOT EXISTS ${PROJECT_SOURCE_DIR}/refimpl/gl/CMakeLists.txt)
  return()
endif()
pixtex_library(driver PUBLIC pixtex_api pixtex_case PRIVATE pixtex_gl fmt::fmt ${CMAKE_DL_LIBS})
