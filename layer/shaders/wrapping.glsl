// One axis of a texture that the shader filters itself: OpenGL 1.2.1, 3.8.5.
#if defined(WIDE) || defined(TEXTURE_4D)

const int kClamp = 0x2900, kRepeat = 0x2901, kClampToEdge = 0x812F, kMirroredRepeat = 0x8370;

uniform ivec4 wraps;
uniform int border;
uniform vec4 border_color;

float wrapped(float s, int wrap) {
  if (wrap == kRepeat) return fract(s);
  if (wrap == kMirroredRepeat) return 1.0 - abs(mod(s, 2.0) - 1.0);
  return wrap == kClamp ? clamp(s, 0.0, 1.0) : clamp(s, -1.0, 2.0);
}

// Where texel `i` is stored, counted from the border. -1 if the border colour stands in for it.
int stored_index(int i, int size, int wrap) {
  if (wrap == kRepeat) i += i < 0 ? size : (i >= size ? -size : 0);
  if (wrap == kClampToEdge || wrap == kMirroredRepeat) i = clamp(i, 0, size - 1);
  i = clamp(i, -1, size) + border;
  return i < size + 2 * border ? i : -1;
}

// A nearest lookup takes `first` alone.
struct Neighbors {
  int first, second;
  float weight;  // of the second
};

Neighbors neighbors_of(float s, int size, int wrap, bool is_nearest) {
  float u = wrapped(s, wrap) * float(size) - (is_nearest ? 0.0 : 0.5);
  int i = int(floor(u));
  if (is_nearest && wrap == kClamp) i = min(i, size - 1);
  return Neighbors(stored_index(i, size, wrap), stored_index(i + 1, size, wrap), fract(u));
}

#endif
