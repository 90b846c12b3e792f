pixtex_library(gl PUBLIC pixtex_model pixtex_tokens)
