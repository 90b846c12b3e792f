pixtex_unit_tests(case pixtex_case)
pixtex_program_tests(case)
