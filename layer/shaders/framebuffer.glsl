// The framebuffer's format: BINARY32, BINARY16, or else fixed point. CLAMPS limits it to [0, 1].

uniform ivec4 channel_bits;

// A NaN becomes 0.
vec4 saturate(vec4 color) { return mix(vec4(0), min(color, 1.0), greaterThan(color, vec4(0))); }

#ifdef CLAMPS
vec4 in_range(vec4 color) { return saturate(color); }
#else
vec4 in_range(vec4 color) { return color; }
#endif

// code_of gives a colour's bits in the framebuffer, and value_of the colour that they stand for.
#if defined(BINARY32)

uvec4 code_of(vec4 color) { return floatBitsToUint(color); }
vec4 value_of(uvec4 code) { return uintBitsToFloat(code); }

#elif defined(BINARY16)

// packHalf2x16 is newer than GLSL 3.30, and promises neither its rounding nor a NaN's payload.
const uint kRebias = (127u - 15u) << 23;
const float kDenormalSteps = 16777216.0;

uint half_code(float value) {
  uint bits = floatBitsToUint(abs(value)) & 0x7FFFFFFFu;
  uint payload = (bits >> 13) & 0x3FFu;
  uint nan = 0x7C00u | (payload != 0u ? payload : 0x200u);
  uint normal = min((bits - kRebias + 0xFFFu + ((bits >> 13) & 1u)) >> 13, 0x7C00u);
  uint denormal = uint(roundEven(abs(value) * kDenormalSteps));
  uint magnitude = bits > 0x7F800000u ? nan : (bits >= kRebias + (1u << 23) ? normal : denormal);
  return ((floatBitsToUint(value) >> 16) & 0x8000u) | magnitude;
}

float half_value(uint code) {
  uint magnitude = code & 0x7FFFu;
  uint normal = (magnitude << 13) + (magnitude >= 0x7C00u ? 2u * kRebias : kRebias);
  uint denormal = floatBitsToUint(float(magnitude) * (1.0 / kDenormalSteps));
  return uintBitsToFloat(((code & 0x8000u) << 16) | (magnitude >= 0x400u ? normal : denormal));
}

uvec4 code_of(vec4 c) {
  return uvec4(half_code(c.r), half_code(c.g), half_code(c.b), half_code(c.a));
}

vec4 value_of(uvec4 k) {
  return vec4(half_value(k.r), half_value(k.g), half_value(k.b), half_value(k.a));
}

#else

vec4 largest_code() { return vec4((ivec4(1) << channel_bits) - 1); }
uvec4 code_of(vec4 color) { return uvec4(roundEven(saturate(color) * largest_code())); }

// GLSL's division is not exact, and all ones has to be 1.
vec4 value_of(uvec4 code) {
  return mix(vec4(code) / largest_code(), vec4(1), equal(vec4(code), largest_code()));
}

#endif
