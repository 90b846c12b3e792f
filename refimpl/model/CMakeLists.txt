pixtex_library(model)
