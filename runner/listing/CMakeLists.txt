pixtex_library(listing PUBLIC pixtex_case PRIVATE fmt::fmt)
