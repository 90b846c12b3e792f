pixtex_library(run
  PUBLIC pixtex_driver pixtex_judge pixtex_triage
  PRIVATE pixtex_fast pixtex_files pixtex_layer pixtex_listing pixtex_parallel pixtex_platform
    pixtex_reference fmt::fmt)
