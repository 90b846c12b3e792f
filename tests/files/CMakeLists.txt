pixtex_unit_tests(files pixtex_files)
