pixtex_library(reference PUBLIC pixtex_model)
file(GLOB rules CONFIGURE_DEPENDS ../extensions/*/rules.cpp)
target_sources(pixtex_reference PRIVATE ${rules})

# Its many small functions are most of the judge's time. This does nothing at -O0.
target_compile_options(pixtex_reference PRIVATE $<$<CXX_COMPILER_ID:GNU>:-finline-limit=1000 -fpeel-loops --param=inline-unit-growth=400 --param=large-function-growth=400>)
