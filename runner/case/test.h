// One test: a case file at one point of its matrix, as a typed list of GL calls and checks.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "api/registry.h"
#include "data/element.h"
#include "image/image.h"
#include "model/image_layout.h"

namespace pixtex::cases {

using Bytes = std::vector<std::byte>;

// What a pointer that GL reads points to. It is long enough for its call.
struct Input {
  ElementType type = ElementType::kUint8;
  std::shared_ptr<const Bytes> bytes;  // null for a null pointer
};

// What a pointer that GL writes points to. A driver that writes past all of it fails.
struct Output {
  ElementType type = ElementType::kUint8;
  std::size_t size = 0;   // in bytes
  std::size_t slack = 0;  // further bytes, which are not looked at, for a call that should fail
};

// Every byte of an Output holds this before the call.
inline constexpr std::byte kUnwritten{0xCD};

inline double unwritten_value(ElementType type) {
  return elements_of(type, Bytes(size_of(type), kUnwritten))[0];
}

// A double holds every scalar that GL takes, tokens included, and is in the parameter's range.
using Argument = std::variant<double, Input, Output>;

// The elements of a call's Output from the first on or, if it has none, its result.
struct Returns {
  using Range = cases::Range;

  std::vector<std::optional<Range>> values;  // nothing where any value will do
  // Whether these are colours, depths or indices of an image, which the tolerance applies to.
  bool is_pixel_data = false;
  std::vector<std::string> words;  // for glGetString: whole words that the result holds

  [[nodiscard]] bool is_from_reference() const { return values.empty() && words.empty(); }
};

struct Call {
  const api::Command* command = nullptr;
  std::vector<Argument> arguments;  // one for each parameter
  // False from glBegin up to its glEnd, where glGetError is itself an error. The glEnd then also
  // holds the errors that those calls expect. Also false just before the case's own glGetError.
  bool error_is_readable = true;
  // The call raises one of these, and no error if there are none. GL_NO_ERROR may be among them.
  std::vector<std::uint32_t> errors;
  std::optional<Returns> returns;
  std::vector<const api::Token*> tokens;  // those that the case names in this step
  // Calls with one name here pass their first Input at one address. Empty for a fresh one.
  std::string memory;
};

// The last pointer that GL writes, whose elements are what the call returns. May be null.
inline const Output* output_of(const Call& call) {
  const Output* last = nullptr;
  for (const Argument& argument : call.arguments) {
    if (const auto* output = std::get_if<Output>(&argument)) last = output;
  }
  return last;
}

// The first pointer that GL reads, whose data goes into the call's `memory`. May be null.
inline const Input* first_input_of(const Call& call) {
  for (const Argument& argument : call.arguments) {
    if (const auto* input = std::get_if<Input>(&argument)) return input;
  }
  return nullptr;
}

inline ElementType returned_type(const Call& call) {
  const Output* const output = output_of(call);
  return output != nullptr ? output->type : element_type_of(call.command->result.scalar);
}

struct Location {
  std::string file;  // the case's, or that of the set-up that it includes
  int line = 0;
  int step = 0;  // from 1, among that file's steps
  // The loops and includes around it, from the inside out: "level = 2; included from a.json:14".
  std::string within;
  std::uint64_t features =
      0;  // in a generated test, a bit for each feature whose steps it is among

  [[nodiscard]] std::string_view file_name() const {
    return std::string_view(file).substr(file.rfind('/') + 1);
  }
};

struct Golden {
  std::string name;
  std::filesystem::path path;
  Location check;                             // the step that names it
  std::shared_ptr<const image::Image> image;  // if its file has been read already
};

// Stands for whatever the reference gives.
struct FromReference {};

// Compares a rectangle of the colour buffer, all of it for a golden, with an image. It never
// stands between glBegin and glEnd, or in a display list that is being compiled.
struct ImageCheck {
  model::Rect region;
  std::variant<image::Image, Golden, FromReference> expected;
  // Whether even the reference need only come within the tolerance of it.
  bool is_approximate = false;
};

// How a pixel lies in the program's memory, where the window system keeps it there.
enum class ChannelOrder : std::uint8_t { kAny, kRgba, kBgra, kArgb };
inline constexpr std::array<std::string_view, 4> kChannelOrders = {"any", "rgba", "bgra", "argb"};
constexpr std::string_view name_of(ChannelOrder order) {
  return kChannelOrders[static_cast<std::size_t>(order)];
}

struct Framebuffer {
  image::Format format = image::Format::kRgba8;
  int width = 1;
  int height = 1;
  ChannelOrder order = ChannelOrder::kAny;
  bool is_top_down = false;  // there, the highest row comes first

  [[nodiscard]] bool asks_for_layout() const { return order != ChannelOrder::kAny || is_top_down; }
  // To follow its format: " in the order bgra, top down".
  [[nodiscard]] std::string layout_in_words() const {
    return (order == ChannelOrder::kAny ? "" : " in the order " + std::string(name_of(order))) +
           (is_top_down ? ", top down" : "");
  }
  bool operator==(const Framebuffer&) const = default;
};

// The context in which a test starts, and its buffer.
inline constexpr std::string_view kFirstContext = "main";

// A call to the window system.
struct ContextCall {
  enum class Kind : std::uint8_t { kCreate, kMakeCurrent, kDestroy };

  Kind kind = Kind::kMakeCurrent;
  std::string context;
  std::string share;   // of kCreate: the context whose objects it shares; empty for none
  std::string buffer;  // of kMakeCurrent; empty for its last, which at first has its own name
  // Of a buffer that is not like the test's framebuffer. It is no larger. A window system that
  // cannot change a context's format gives the usual one, so only its size can be relied on.
  std::optional<Framebuffer> shape;
};

struct Step {
  Location location;
  std::variant<Call, ImageCheck> action;
  std::vector<ContextCall> context_calls;  // made just before the action
};

// Whether it compares pixels: the framebuffer's, or those that a call returns.
inline bool checks_pixels(const Step& step) {
  const auto* call = std::get_if<Call>(&step.action);
  return call == nullptr || (call->returns && call->returns->is_pixel_data);
}

// How far a vendor's value may lie from the expected one: first `absolute`, as a colour's value,
// and from there `ulp` codes or representable floats.
struct Tolerance {
  std::array<std::uint32_t, 4> ulp{};
  double absolute = 0;
};

// What is known of a test without building its data.
struct Heading {
  std::string name;
  std::filesystem::path file;
  std::string description;
  std::vector<std::string> covers;        // clause ids
  std::vector<std::string> requirements;  // "requires": extensions, or "GL_VERSION_1_2"
  std::vector<std::string> waivers;       // the lints of `pixtex check` that do not apply
};

struct Test {
  Heading heading;
  Framebuffer framebuffer;
  Tolerance tolerance;
  std::vector<Step> steps;
};

}  // namespace pixtex::cases
