pixtex_library(mutation PUBLIC pixtex_triage PRIVATE pixtex_parallel fmt::fmt)
