add_subdirectory(syntax)
add_subdirectory(data)
add_subdirectory(features)
add_subdirectory(footprint)
pixtex_library(case PUBLIC pixtex_data pixtex_features pixtex_footprint pixtex_syntax PRIVATE pixtex_parallel pixtex_tokens fmt::fmt)

install(FILES ${PROJECT_SOURCE_DIR}/schema/case-1.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/pixtex)
