pixtex_program_tests(mutation)

# No fault survives the bundled suite, and the diagnosis names nine in ten.
add_test(NAME suite.mutate COMMAND pixtex mutate --diagnose)
set_tests_properties(suite.mutate PROPERTIES LABELS "suite;mutate" PROCESSORS 2)
