pixtex_library(judge PUBLIC pixtex_case pixtex_listing pixtex_driver pixtex_spec pixtex_variants PRIVATE pixtex_files fmt::fmt)
