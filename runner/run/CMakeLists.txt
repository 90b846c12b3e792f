pixtex_library(run
  PUBLIC pixtex_driver pixtex_judge
  PRIVATE pixtex_fast pixtex_layer pixtex_listing pixtex_parallel pixtex_platform
    pixtex_reference pixtex_triage fmt::fmt)
