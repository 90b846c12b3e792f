find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)

pixtex_library(report
  PUBLIC pixtex_files pixtex_judge pixtex_triage
  PRIVATE pixtex_parallel fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB)

# page/index.html, with its style sheet and scripts inlined, as a string literal. Made while
# configuring, so that a linter or an editor finds it before any build.
file(GLOB page_files CONFIGURE_DEPENDS page/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
file(READ page/index.html page)
foreach(path IN LISTS page_files)
  cmake_path(GET path FILENAME name)
  file(READ ${path} text)
  string(REPLACE "<link rel=\"stylesheet\" href=\"${name}\">" "<style>\n${text}</style>" page "${page}")
  string(REPLACE "<script src=\"${name}\"></script>" "<script>\n${text}</script>" page "${page}")
endforeach()
file(CONFIGURE OUTPUT generated/page.inc CONTENT "R\"page(@page@)page\"\n" @ONLY)
target_include_directories(pixtex_report SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
