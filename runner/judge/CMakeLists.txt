pixtex_library(judge PUBLIC pixtex_case pixtex_driver pixtex_variants PRIVATE fmt::fmt)
