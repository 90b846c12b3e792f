// How imprecise a legal driver may be. These figures stand nowhere else in the code.
#pragma once

namespace pixtex::variants {

// Of floating-point results, texture coordinates among them: OpenGL 1.2.1, section 2.1.1.
inline constexpr double kRelativeError = 1e-5;
// Seven fraction bits of texel position and six of lambda, as dEQP's filtering tests assume.
inline constexpr double kTexelPositionError = 0x1p-7;
inline constexpr double kLambdaError = 0x1p-6;

}  // namespace pixtex::variants
