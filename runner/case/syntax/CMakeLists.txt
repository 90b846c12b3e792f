find_package(nlohmann_json 3.11 REQUIRED)

pixtex_library(syntax PUBLIC pixtex_api pixtex_image PRIVATE pixtex_files fmt::fmt nlohmann_json::nlohmann_json)
