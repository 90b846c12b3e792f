pixtex_program_tests(spec)
