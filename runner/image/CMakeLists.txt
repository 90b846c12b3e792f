find_package(OpenEXR 3 REQUIRED)
find_package(PNG 1.6 REQUIRED)

pixtex_library(image PUBLIC pixtex_model PRIVATE pixtex_api pixtex_files fmt::fmt OpenEXR::OpenEXR PNG::PNG)
