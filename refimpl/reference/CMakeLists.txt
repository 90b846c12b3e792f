pixtex_library(reference PUBLIC pixtex_model)
file(GLOB rules CONFIGURE_DEPENDS ../extensions/*/rules.cpp)
target_sources(pixtex_reference PRIVATE ${rules})
