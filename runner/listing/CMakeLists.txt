find_package(nlohmann_json 3.11 REQUIRED)

pixtex_library(listing PUBLIC pixtex_case PRIVATE pixtex_tokens fmt::fmt nlohmann_json::nlohmann_json)
