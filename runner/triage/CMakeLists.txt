pixtex_library(triage PUBLIC pixtex_faults pixtex_judge PRIVATE pixtex_fast)
