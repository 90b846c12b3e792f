# Headers only. Every library is loaded with dlopen, so that pixtex starts without any of them.
find_path(PIXTEX_EGL_INCLUDE_DIR EGL/eglext.h DOC "EGL's headers (Debian: libegl-dev)" REQUIRED)
find_path(PIXTEX_GLX_INCLUDE_DIR GL/glx.h DOC "GLX's headers (Debian: libglx-dev)" REQUIRED)

pixtex_library(platform PUBLIC pixtex_driver PRIVATE fmt::fmt ${CMAKE_DL_LIBS})
target_include_directories(pixtex_platform SYSTEM PRIVATE ${PIXTEX_EGL_INCLUDE_DIR} ${PIXTEX_GLX_INCLUDE_DIR})
