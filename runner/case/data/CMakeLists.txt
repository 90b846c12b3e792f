pixtex_library(data PUBLIC pixtex_syntax PRIVATE fmt::fmt)
