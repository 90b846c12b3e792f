pixtex_program_tests(draft)
