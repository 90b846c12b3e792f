pixtex_library(driver PUBLIC pixtex_api pixtex_case pixtex_tokens PRIVATE pixtex_gl fmt::fmt ${CMAKE_DL_LIBS})
