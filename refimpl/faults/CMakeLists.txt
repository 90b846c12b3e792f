pixtex_library(faults PUBLIC pixtex_variants pixtex_gl)

# The files are the list: FOLDER/NAME.cpp defines add_FOLDER_NAME(), which catalog.cpp calls.
file(GLOB lists CONFIGURE_DEPENDS core/*.cpp ../extensions/*/*faults.cpp)
target_sources(pixtex_faults PRIVATE ${lists})
list(TRANSFORM lists REPLACE "^.*/([^/]+)/([^/]+)\\.cpp$" "X(\\1,\\2)")
list(JOIN lists " " lists)
file(CONFIGURE OUTPUT lists.inc CONTENT "#define PIXTEX_FAULT_LISTS(X) ${lists}\n")
target_include_directories(pixtex_faults PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
