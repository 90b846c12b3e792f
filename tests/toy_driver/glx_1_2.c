/* The system's libGL, posing as one from before GLX had pbuffers. */
int glXQueryVersion(void* display, int* major, int* minor) {
  (void)display;
  *major = 1;
  *minor = 2;
  return 1;
}
