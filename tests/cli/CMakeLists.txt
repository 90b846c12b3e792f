pixtex_program_tests(cli)
