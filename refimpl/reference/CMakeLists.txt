pixtex_library(reference PUBLIC pixtex_model)
