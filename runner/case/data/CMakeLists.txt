pixtex_library(data PUBLIC pixtex_syntax PRIVATE pixtex_files fmt::fmt)
