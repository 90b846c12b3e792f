pixtex_library(footprint PUBLIC pixtex_data PRIVATE pixtex_tokens)
