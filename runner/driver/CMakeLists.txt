pixtex_library(driver PUBLIC pixtex_api pixtex_case PRIVATE pixtex_gl pixtex_tokens fmt::fmt ${CMAKE_DL_LIBS})
