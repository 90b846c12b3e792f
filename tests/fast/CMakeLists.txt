pixtex_unit_tests(fast pixtex_fast pixtex_reference)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|i.86")
  set(targets AVX3 AVX2 SSE4 SSSE3 SCALAR)
else()
  set(targets NEON SCALAR)
endif()
# A unit test holds this list to the CPU's, so that a wrong name cannot pass for a missing target.
list(JOIN targets " " words)
target_compile_definitions(fast_tests PRIVATE PIXTEX_TESTED_TARGETS="${words}")

# A generated test costs a replay on the reference, so each target takes a tenth of them.
foreach(target IN LISTS targets)
  add_test(NAME fast.suite.${target} COMMAND pixtex run --driver fast --jobs 1 --filter "^(?!crossings|walks)"
    --filter "0$")
  set_tests_properties(fast.suite.${target} PROPERTIES LABELS suite
    ENVIRONMENT PIXTEX_SIMD=${target} SKIP_REGULAR_EXPRESSION "this build on this CPU has")
endforeach()
