pixtex_library(features PUBLIC pixtex_syntax PRIVATE fmt::fmt)
