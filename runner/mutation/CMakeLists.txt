pixtex_library(mutation PUBLIC pixtex_triage pixtex_run PRIVATE pixtex_parallel fmt::fmt)
