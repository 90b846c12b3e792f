pixtex_program_tests(osmesa)

foreach(pipeline reference fast)
  add_test(NAME osmesa.suite.${pipeline}
    COMMAND pixtex run --driver osmesa --library $<TARGET_FILE:pixtex-${pipeline}> --strict)
  set_tests_properties(osmesa.suite.${pipeline} PROPERTIES LABELS suite
    FAIL_REGULAR_EXPRESSION "[1-9][0-9]* skipped")
endforeach()
