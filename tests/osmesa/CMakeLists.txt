pixtex_program_tests(osmesa)

# With a tenth of the generated tests.
foreach(pipeline reference fast)
  add_test(NAME osmesa.suite.${pipeline}
    COMMAND pixtex run --driver osmesa --library $<TARGET_FILE:pixtex-${pipeline}> --strict
      --filter "^(?!crossings|walks)" --filter "0$")
  set_tests_properties(osmesa.suite.${pipeline} PROPERTIES LABELS suite
    FAIL_REGULAR_EXPRESSION "[1-9][0-9]* skipped")
endforeach()
