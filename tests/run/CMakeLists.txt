pixtex_program_tests(run)
