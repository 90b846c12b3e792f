/* How a client comes by its entry points. It defines LIBRARY and GET_PROC_ADDRESS first.
 * SYSTEM(name) gives one of the window system, and CALL(name) one of GL. */
#pragma once

#if defined(ROUTE_linked)
#define SYSTEM(name) name
#define CALL(name) name
#elif defined(ROUTE_looked_up)
#define SYSTEM(name) name
#define CALL(name) ((__typeof__(&(name)))GET_PROC_ADDRESS((const void*)#name))
#else
#include <dlfcn.h>
#define SYMBOL(library, name) ((__typeof__(&(name)))dlsym(dlopen(library, RTLD_LAZY), #name))
#define SYSTEM(name) SYMBOL(LIBRARY, name)
#define CALL(name) SYMBOL("libGL.so.1", name)
#endif
