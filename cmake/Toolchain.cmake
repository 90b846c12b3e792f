# The language, the warnings and the floating-point rules that hold for every target.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The build tree has the layout of an install: bin/ and lib/.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# A fused multiply-add rounds once where the goldens round twice.
add_compile_options(-ffp-contract=off -fno-fast-math)
# No code reads errno after arithmetic. This changes no result, and makes a rounding one instruction.
add_compile_options(-fno-math-errno)

# Designated initialisers leave out the members whose defaults serve.
add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers)
# GCC's -Wconversion leaves out changes of sign in C++. Hold Clang to the same set.
add_compile_options(-Wno-sign-conversion)
if(PIXTEX_WERROR)
  add_compile_options(-Werror)
endif()

if(PIXTEX_SANITIZE)
  add_compile_options(-fsanitize=${PIXTEX_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${PIXTEX_SANITIZE})
endif()
