pixtex_library(files PRIVATE fmt::fmt)
