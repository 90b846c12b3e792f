/* Prints the library in which dlsym(RTLD_NEXT) finds glEnable. From the program, that is the first
 * preloaded one; it would be libGL if the layer's dlsym were taken for the caller. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>

int main(void) {
  Dl_info place;
  if (!dladdr(dlsym(RTLD_NEXT, "glEnable"), &place)) return 1;
  puts(place.dli_fname);
  return 0;
}
