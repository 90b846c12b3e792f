pixtex_library(explain PUBLIC pixtex_triage PRIVATE fmt::fmt)
