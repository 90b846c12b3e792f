// GL's rules for converting the numbers that a program passes in and asks for.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <type_traits>
#include <variant>
#include <vector>

#include "gl/error.h"
#include "model/color.h"

namespace pixtex::gl {

// The nearest value of an integer type. NaN becomes 0.
GLint nearest_int(double value);
// A value that is no token, if `value` is out of range.
GLenum token_from(double value);

double clamp_to_unit(double value);

// An integer as a colour component: the type's range stands for [0, 1] or [-1, 1].
template <typename T>
float normalized(T value) {
  if constexpr (std::is_floating_point_v<T>) {
    return static_cast<float>(value);
  } else {
    const double all_ones = std::numeric_limits<std::make_unsigned_t<T>>::max();
    return static_cast<float>((std::is_signed_v<T> ? 2.0 * value + 1 : value) / all_ones);
  }
}

template <std::size_t kCount, typename T>
std::array<T, kCount> array_at(const T* values) {
  require(values != nullptr, GL_INVALID_VALUE);
  std::array<T, kCount> copy{};
  std::copy_n(values, kCount, copy.begin());
  return copy;
}

// The last argument of a command such as TexParameter, in any of its forms.
using Given = std::variant<GLint, GLfloat, const GLint*, const GLfloat*>;

// A copy of its values. A null pointer is INVALID_VALUE only when they are used, so that it hides
// no other error.
class Argument {
 public:
  explicit Argument(Given given, bool takes_four = false);

  [[nodiscard]] double number() const { return known(values_, GL_INVALID_VALUE)[0]; }
  [[nodiscard]] GLenum token() const { return token_from(number()); }
  [[nodiscard]] GLint integer() const { return nearest_int(number()); }
  [[nodiscard]] float real() const { return static_cast<float>(number()); }
  // Integers are normalised in a colour, and taken as they stand in the other. Both are
  // INVALID_ENUM for a scalar form.
  [[nodiscard]] model::Color color() const;
  [[nodiscard]] model::Color four_reals() const;

 private:
  std::optional<std::array<double, 4>> values_;
  model::Color color_;
  bool has_four_ = false;
};

// What a query finds, before it is converted to the type that was asked for.
class Answer {
 public:
  template <typename... Numbers>
    requires(std::is_arithmetic_v<Numbers> && ...)
  Answer(Numbers... numbers) : values_{static_cast<double>(numbers)...} {}

  template <typename T, std::size_t kCount>
  Answer(const std::array<T, kCount>& numbers) : values_(numbers.begin(), numbers.end()) {}

  // Colours and depths, which an integer query spreads over its whole range.
  static Answer fractions(Answer answer);

  void write(GLboolean* out) const;
  void write(GLint* out) const;
  void write(GLfloat* out) const;
  void write(GLdouble* out) const;

 private:
  template <typename T, typename Convert>
  void write_each(T* out, Convert convert) const;

  std::vector<double> values_;
  bool is_fraction_ = false;
};

}  // namespace pixtex::gl
