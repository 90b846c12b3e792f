find_package(OpenEXR 3 REQUIRED)
find_package(PNG 1.6 REQUIRED)

pixtex_unit_tests(image pixtex_image OpenEXR::OpenEXR PNG::PNG)
