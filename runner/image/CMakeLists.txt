find_package(OpenEXR 3 REQUIRED)

pixtex_library(image PUBLIC pixtex_model PRIVATE fmt::fmt OpenEXR::OpenEXR)
