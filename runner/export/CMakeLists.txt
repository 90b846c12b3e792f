pixtex_library(export PUBLIC pixtex_case PRIVATE pixtex_driver pixtex_files pixtex_judge pixtex_listing fmt::fmt)

# The C that every exported program shares, as a string literal.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS program.c.in)
file(READ program.c.in program)
file(CONFIGURE OUTPUT generated/program.inc CONTENT "R\"c(@program@)c\"\n" @ONLY)
target_include_directories(pixtex_export SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
