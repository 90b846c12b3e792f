pixtex_library(run
  PUBLIC pixtex_driver pixtex_judge
  PRIVATE pixtex_triage pixtex_fast pixtex_layer pixtex_parallel pixtex_platform
    pixtex_reference fmt::fmt)
