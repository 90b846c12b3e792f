#include "gl/values.h"

#include <cmath>

namespace pixtex::gl {

GLint nearest_int(double value) {
  using Limits = std::numeric_limits<GLint>;
  if (std::isnan(value)) return 0;
  return static_cast<GLint>(std::clamp<double>(std::round(value), Limits::min(), Limits::max()));
}

GLenum token_from(double value) {
  constexpr GLenum kNoToken = 0xFFFFFFFF;
  return value >= 0 && value < kNoToken ? static_cast<GLenum>(value) : kNoToken;
}

double clamp_to_unit(double value) { return value > 0 ? std::min(value, 1.0) : 0; }

Argument::Argument(Given given, bool takes_four) {
  const auto copy = [&](const auto* values) {
    if (values == nullptr) return;
    values_.emplace();
    for (std::size_t i = 0; i < (has_four_ ? 4 : 1); ++i) {
      (*values_)[i] = values[i];
      color_[i] = normalized(values[i]);
    }
  };
  std::visit(
      [&](auto value) {
        has_four_ = takes_four && std::is_pointer_v<decltype(value)>;
        if constexpr (std::is_pointer_v<decltype(value)>)
          copy(value);
        else
          copy(&value);
      },
      given);
}

model::Color Argument::color() const {
  require(has_four_, GL_INVALID_ENUM);
  require(values_.has_value(), GL_INVALID_VALUE);
  return color_;
}

model::Color Argument::four_reals() const {
  model::Color reals = color();
  for (const model::Channel c : model::kChannels) reals[c] = static_cast<float>((*values_)[c]);
  return reals;
}

Answer Answer::fractions(Answer answer) {
  answer.is_fraction_ = true;
  return answer;
}

template <typename T, typename Convert>
void Answer::write_each(T* out, Convert convert) const {
  require(out != nullptr, GL_INVALID_VALUE);
  for (const double value : values_) *out++ = static_cast<T>(convert(value));
}

// [core.query-conversions]
void Answer::write(GLboolean* out) const {
  write_each(out, [](double value) { return value != 0; });
}

void Answer::write(GLint* out) const {
  write_each(out, [&](double value) {
    // Zero falls half-way between two codes, and should read as 0.
    return nearest_int(is_fraction_ && value != 0 ? (0xFFFFFFFF * value - 1) / 2 : value);
  });
}

void Answer::write(GLfloat* out) const {
  write_each(out, [](double value) { return value; });
}

void Answer::write(GLdouble* out) const {
  write_each(out, [](double value) { return value; });
}

}  // namespace pixtex::gl
