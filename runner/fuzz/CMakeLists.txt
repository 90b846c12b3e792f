pixtex_library(fuzz
  PUBLIC pixtex_case pixtex_driver pixtex_triage
  PRIVATE pixtex_fast pixtex_parallel pixtex_reference pixtex_tokens fmt::fmt)
