pixtex_library(tokens PUBLIC pixtex_api pixtex_model)
