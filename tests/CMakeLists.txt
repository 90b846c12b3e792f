find_package(GTest REQUIRED)

pixtex_add_folders(.)
