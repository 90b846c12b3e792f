pixtex_program_tests(authoring)

add_test(NAME authoring.bundled_goldens COMMAND pixtex generate --check)
add_test(NAME authoring.bundled_lints COMMAND pixtex check)
set_tests_properties(authoring.bundled_goldens authoring.bundled_lints PROPERTIES LABELS program)
