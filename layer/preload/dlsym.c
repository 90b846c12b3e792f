/* A program that opens libGL with dlopen and asks it for entry points would bypass a preloaded
 * library, so dlsym is wrapped too. */
#define _GNU_SOURCE
#include "preload/dlsym.h"

#include <dlfcn.h>
#include <stddef.h>

typedef void* (*Dlsym)(void* handle, const char* name);

/* Every port of glibc has had the first since 2.34. The others are the oldest of x86-64 and ARM64.
 */
static Dlsym find_system_dlsym(void) {
  static Dlsym known;
  Dlsym found = __atomic_load_n(&known, __ATOMIC_RELAXED);
  if (found != NULL) return found;
  found = (Dlsym)dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
  if (found == NULL) found = (Dlsym)dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.2.5");
  if (found == NULL) found = (Dlsym)dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.17");
  __atomic_store_n(&known, found, __ATOMIC_RELAXED);
  return found;
}

void* pixtex_system_dlsym(void* handle, const char* name) {
  /* The store keeps this from being a tail call. */
  void* volatile address = find_system_dlsym()(handle, name);
  return address;
}

void* dlsym(void* handle, const char* name) {
  /* These two search from the caller's library, which dlsym tells by its return address. Hence the
   * tail call. Where they should find this library, they do so unaided. */
  if (handle == RTLD_NEXT || handle == RTLD_DEFAULT) return find_system_dlsym()(handle, name);
  return pixtex_substitute(name, pixtex_system_dlsym(handle, name));
}
