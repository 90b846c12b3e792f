pixtex_program_tests(spec)

add_test(NAME spec.bundled_coverage COMMAND pixtex coverage --only-clauses)
set_tests_properties(spec.bundled_coverage PROPERTIES LABELS suite)
