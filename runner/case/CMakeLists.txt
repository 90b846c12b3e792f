find_package(nlohmann_json 3.11 REQUIRED)

pixtex_library(case
  PUBLIC pixtex_api pixtex_image
  PRIVATE pixtex_files pixtex_tokens fmt::fmt nlohmann_json::nlohmann_json)

install(FILES ${PROJECT_SOURCE_DIR}/schema/case-1.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/pixtex)
