pixtex_library(judge PUBLIC pixtex_case pixtex_driver PRIVATE pixtex_variants fmt::fmt)
