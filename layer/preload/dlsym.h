/* Between dlsym.c and the rest of the library. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/* The C library's dlsym. To it, the caller is this library. */
void* pixtex_system_dlsym(void* handle, const char* name);

/* What a program should get in place of `address`, which is a library's symbol `name`. */
void* pixtex_substitute(const char* name, void* address);

#ifdef __cplusplus
}
#endif
