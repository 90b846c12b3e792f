pixtex_library(faults PUBLIC pixtex_variants pixtex_gl)
