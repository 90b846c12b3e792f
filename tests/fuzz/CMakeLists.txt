pixtex_unit_tests(fuzz pixtex_fuzz pixtex_judge pixtex_listing pixtex_variants)
pixtex_program_tests(fuzz)

add_test(NAME fuzz.short COMMAND pixtex fuzz --seed 1 --iterations 10000)
set_tests_properties(fuzz.short PROPERTIES LABELS suite)
