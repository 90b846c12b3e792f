pixtex_unit_tests(model pixtex_model)
