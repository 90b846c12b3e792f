pixtex_library(mutation PUBLIC pixtex_diagnosis PRIVATE pixtex_parallel fmt::fmt)
