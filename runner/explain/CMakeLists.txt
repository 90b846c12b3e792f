pixtex_library(explain PUBLIC pixtex_diagnosis PRIVATE fmt::fmt)
