# docs/case-format.md says how to run the fuzzer. Other builds only compile it.
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(case_fuzzer fuzzer.cpp)
  target_link_libraries(case_fuzzer PRIVATE pixtex_case -fsanitize=fuzzer)
else()
  add_library(case_fuzzer OBJECT fuzzer.cpp)
  target_link_libraries(case_fuzzer PRIVATE pixtex_case)
endif()
