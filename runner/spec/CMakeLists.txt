pixtex_library(spec PUBLIC pixtex_case PRIVATE pixtex_files fmt::fmt)

# An install has no sources, so `pixtex coverage` reads the code's citations from this index.
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/pixtex)
cmake_path(SET index NORMALIZE ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${data_from_bin}/citations.txt)
file(GLOB_RECURSE citing CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/refimpl/*.cpp ${PROJECT_SOURCE_DIR}/refimpl/*.h)
add_custom_command(OUTPUT ${index}
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/index_citations.py
          ${index} ${PROJECT_SOURCE_DIR} ${citing}
  DEPENDS index_citations.py ${citing}
  COMMENT "Indexing the clauses that refimpl/ cites"
  VERBATIM)
add_custom_target(pixtex_citations DEPENDS ${index})
install(FILES ${index} DESTINATION ${CMAKE_INSTALL_DATADIR}/pixtex)
