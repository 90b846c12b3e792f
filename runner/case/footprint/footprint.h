// How much memory a call reads or writes through a pointer, and in what form.
#pragma once

#include <cstddef>
#include <optional>

#include "data/element.h"
#include "footprint/scalar_call.h"
#include "footprint/tracker.h"

namespace pixtex::cases {

struct Footprint {
  enum class Kind : std::uint8_t {
    kArray,
    kImage,
    kInvalid,    // a token or a size is wrong, so a right driver touches nothing
    kProxy,      // nothing is read
    kUnbounded,  // feedback, evaluators and the like, whose extent no single call shows
  };

  // Stands for any size beyond the address space.
  static constexpr std::size_t kVast = std::size_t{1} << 48;

  Kind kind = Kind::kArray;
  ElementType type = ElementType::kFloat;
  std::size_t size = 0;        // the bytes that a right driver may touch
  std::size_t worst_size = 0;  // those that one might which overlooks an error
  bool may_be_null = false;
  bool is_text = false;
  bool is_guessed = false;  // nothing says how long it is, so `size` is generous
  // Whether a generator can fill it, and how. No layout if it is vast.
  std::optional<Canvas> canvas;
  std::optional<model::ImageLayout> layout;
};

// `size` is that of the image that a query reads, if the case states it.
Footprint footprint_of(const ScalarCall& call, const api::Parameter& pointer, const Tracker& state,
                       const std::optional<Canvas>& size = std::nullopt);

}  // namespace pixtex::cases
