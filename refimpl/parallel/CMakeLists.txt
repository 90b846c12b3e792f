pixtex_library(parallel PRIVATE Threads::Threads)
