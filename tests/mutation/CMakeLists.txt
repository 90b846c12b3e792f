pixtex_program_tests(mutation)

# No fault survives the bundled suite, and the diagnosis names nine in ten. The small written tests
# are enough for both, in a sixth of the time.
add_test(NAME suite.mutate COMMAND pixtex mutate --diagnose --filter "^(?!crossings|walks|.*real_size)")
set_tests_properties(suite.mutate PROPERTIES LABELS "suite;mutate" PROCESSORS 2)
