find_package(Imath 3 REQUIRED)

pixtex_unit_tests(reference pixtex_reference Imath::Imath)
