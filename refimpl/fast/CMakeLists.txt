find_package(hwy 1.0.3 REQUIRED)

pixtex_library(fast PUBLIC pixtex_model PRIVATE pixtex_parallel hwy::hwy)

# Highway includes this file once a target, so it is a unit of its own.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Under a sanitizer it would take minutes to compile. SSE4 has the same source as SSSE3, and the
# variables that could outlive their scope here are vectors, by the thousand.
if(PIXTEX_SANITIZE MATCHES address)
  set_source_files_properties(kernels.cpp PROPERTIES
    COMPILE_DEFINITIONS PIXTEX_OMITTED_TARGETS=HWY_SSE4 COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
endif()
