# The conformance suite itself: each group of cases on each bundled driver, and cases/core on Mesa.
set(cases ${PROJECT_SOURCE_DIR}/cases)

file(GLOB groups RELATIVE ${cases} CONFIGURE_DEPENDS ${cases}/[a-z]*)
list(REMOVE_ITEM groups baselines)
foreach(group IN LISTS groups)
  foreach(driver fast reference)
    # A generated test would only compare the reference with itself.
    if(driver STREQUAL reference AND group MATCHES "json$")
      continue()
    endif()
    add_test(NAME suite.${driver}.${group} COMMAND pixtex run --driver ${driver} ${cases}/${group})
    set_tests_properties(suite.${driver}.${group} PROPERTIES LABELS "suite;${driver};${group}")
  endforeach()
endforeach()

set(glx_launcher xvfb-run -a -s "-screen 0 64x64x24")
# The three interfaces lead to one renderer, so one of them serves for the crossings.
set(egl_cases ${cases}/crossings.json)
foreach(driver osmesa egl glx)
  add_test(NAME suite.${driver}.core
    COMMAND ${${driver}_launcher} $<TARGET_FILE:pixtex> run --driver ${driver} ${cases}/core ${${driver}_cases}
      --timeout 10 --require-renderer llvmpipe --baseline ${cases}/baselines/llvmpipe.csv)
  set_tests_properties(suite.${driver}.core PROPERTIES LABELS "suite;mesa;core"
    ENVIRONMENT "LIBGL_ALWAYS_SOFTWARE=1;GALLIUM_DRIVER=llvmpipe")
endforeach()

pixtex_program_tests(suite)
