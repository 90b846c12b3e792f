pixtex_library(fuzz PUBLIC pixtex_case pixtex_driver PRIVATE pixtex_parallel pixtex_reference pixtex_tokens fmt::fmt)
