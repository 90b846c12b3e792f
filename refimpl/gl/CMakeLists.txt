pixtex_library(gl PUBLIC pixtex_model pixtex_tokens)
file(GLOB commands CONFIGURE_DEPENDS ../extensions/*/commands.cpp)
target_sources(pixtex_gl PRIVATE ${commands})

# A command with a mistyped name or signature matches none of the generated declarations.
target_compile_options(pixtex_gl PRIVATE
  -Werror=$<IF:$<CXX_COMPILER_ID:GNU>,missing-declarations,missing-prototypes>)
