pixtex_library(model PUBLIC pixtex_extensions)
