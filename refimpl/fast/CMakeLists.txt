find_package(hwy 1.0.3 REQUIRED)

pixtex_library(fast PUBLIC pixtex_model PRIVATE pixtex_parallel hwy::hwy)

# Highway includes this file once a target, so it is a unit of its own.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
