pixtex_program_tests(authoring)

add_test(NAME authoring.bundled_goldens COMMAND pixtex generate --check)
# With a tenth of the generated tests.
add_test(NAME authoring.bundled_lints COMMAND pixtex check --filter "^(?!crossings|walks)" --filter "0$")
set_tests_properties(authoring.bundled_goldens authoring.bundled_lints PROPERTIES LABELS program)
