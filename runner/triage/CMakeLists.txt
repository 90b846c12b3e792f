pixtex_library(triage
  PUBLIC pixtex_faults pixtex_judge
  PRIVATE pixtex_fast pixtex_files pixtex_listing pixtex_parallel pixtex_tokens fmt::fmt)
