find_package(PkgConfig REQUIRED)
pkg_check_modules(FFI REQUIRED IMPORTED_TARGET GLOBAL libffi)

pixtex_library(driver PUBLIC pixtex_api pixtex_case pixtex_tokens PRIVATE pixtex_gl fmt::fmt PkgConfig::FFI ${CMAKE_DL_LIBS})
