pixtex_library(authoring
  PUBLIC pixtex_case pixtex_spec
  PRIVATE pixtex_driver pixtex_files pixtex_judge pixtex_listing pixtex_reference pixtex_parallel fmt::fmt)
