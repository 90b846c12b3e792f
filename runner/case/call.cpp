#include "case/call.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "api/token_name.h"
#include "case/context_step.h"
#include "case/expectation.h"
#include "data/element.h"
#include "data/pixel_data.h"
#include "footprint/footprint.h"
#include "pixtex/tokens.h"
#include "syntax/spelling.h"
#include "syntax/token.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::cases {
namespace {

// Unlike black, white or itself shifted, whichever type it is read as.
constexpr Filler kJunk = {std::byte{0x5B}, std::byte{0x3A}, std::byte{0xA7}, std::byte{0x3E}};

const api::Command& read_command(const Value& name) {
  if (!name.is_text()) name.reject_for("the name of a GL call, such as \"glEnable\"");
  const Drafts* const drafts = name.origin().drafts;
  if (const api::Command* command = command_named(name.text(), drafts)) return *command;
  name.reject(unknown_command_message(name.text(), drafts));
}

// For each parameter, what the case wrote. Null for one that GL writes.
std::vector<const Value*> match_arguments(const api::Command& command, const Value& call) {
  const std::span<const Value> given = call.items().subspan(1);
  const std::span<const api::Parameter> parameters = command.parameters;
  const auto is_output = [&](std::size_t i) {
    return parameters[i].passing == api::Passing::kOutput;
  };
  // Those may also be written as null.
  bool names_outputs = given.size() == parameters.size();
  std::size_t wanted = 0;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    wanted += is_output(i) ? 0 : 1;
    names_outputs = names_outputs && (!is_output(i) || given[i].is_null());
  }
  if (!names_outputs && given.size() != wanted) {
    std::vector<std::string_view> names;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (!is_output(i)) names.push_back(parameters[i].name);
    }
    call.reject(
        fmt::format("{} takes {} argument{} ({}), not {}{}", command.name, wanted,
                    wanted == 1 ? "" : "s", fmt::join(names, ", "), given.size(),
                    wanted < parameters.size() && given.size() > wanted
                        ? "; leave out the pointer that GL writes, and check it with \"returns\""
                        : ""));
  }
  std::vector<const Value*> arguments(parameters.size());
  for (std::size_t i = 0, next = 0; i < parameters.size(); ++i) {
    if (!is_output(i)) arguments[i] = &given[names_outputs ? i : next++];
  }
  return arguments;
}

double read_scalar(const Value& value, const api::Parameter& parameter, TokenUse* tokens) {
  const ElementType type = element_type_of(parameter.scalar);
  if (parameter.scalar != api::Scalar::kBitfield)
    return from_bits(read_element(value, type, tokens), type);
  std::uint64_t bits = 0;
  for (const Value& item : value.items()) bits |= read_element(item, type, tokens);
  return from_bits(bits, type);
}

Bytes read_elements(const Value& data, ElementType type, TokenUse& tokens) {
  const std::vector<const Value*> elements = data.leaves();
  const std::size_t size = size_of(type);
  Bytes bytes(elements.size() * size);
  for (std::size_t i = 0; i < elements.size(); ++i) {
    store_bits(read_array_element(*elements[i], type, tokens), {&bytes[i * size], size});
  }
  return bytes;
}

// GL lets a driver round either way where it is given a half for an integer, and that would move
// the very memory that later calls are given. So the driver gets what the reference makes of it.
double without_tie(const ScalarCall& call, double value) {
  const std::uint32_t pname = call.token("pname");
  model::PixelStore unused;
  const bool is_integer =
      call.is("glPixelStoref") ? tokens::store_field(pname, unused, unused).integer != nullptr
      : call.is("glPixelTransferf")
          ? pname == GL_INDEX_SHIFT || pname == GL_INDEX_OFFSET
          : call.is("glTexParameterf") &&
                (pname == GL_TEXTURE_BASE_LEVEL || pname == GL_TEXTURE_MAX_LEVEL);
  return is_integer && value - std::floor(value) == 0.5 ? std::round(value) : value;
}

class CallReader {
 public:
  CallReader(const Value& step, Tracker& state, TestBuild& build)
      : step_(step),
        written_(step.is_object() ? step.at("call") : step),
        state_(state),
        build_(build),
        tokens_{&build.overrides} {}

  Call read() && {
    if (written_.list().empty()) written_.reject_for("a call's name and its arguments");
    const api::Command& command = read_command(written_.list()[0]);
    call_.command = scalars_.command = &command;
    if (step_.is_object()) call_.errors = read_errors(step_);
    const std::vector<const Value*> arguments = match_arguments(command, written_);
    call_.arguments.resize(arguments.size());
    scalars_.values.resize(arguments.size());

    std::optional<Footprint> output;  // the last one
    std::size_t output_index = 0;
    // The scalars come first, as they decide what the pointers point to.
    for (const api::Passing passing :
         {api::Passing::kValue, api::Passing::kInput, api::Passing::kOutput}) {
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        const api::Parameter& parameter = command.parameters[i];
        if (parameter.passing != passing) continue;
        if (passing == api::Passing::kValue) read_value(i, *arguments[i]);
        if (passing == api::Passing::kInput)
          call_.arguments[i] = read_input(*arguments[i], footprint(parameter));
        if (passing != api::Passing::kOutput) continue;
        if (output) call_.arguments[output_index] = make_output(*output);
        output = footprint(parameter);
        output_index = i;
      }
    }
    if (!arguments.empty() && command.parameters.back().name == "param") {
      if (auto* const value = std::get_if<double>(&call_.arguments.back());
          value != nullptr && *value != std::floor(*value))
        *value = scalars_.values.back() = without_tie(scalars_, *value);
    }
    if (step_.is_object()) call_.returns = read_returns(step_, command, output, build_, tokens_);
    if (output) call_.arguments[output_index] = make_output(*output);
    call_.tokens = std::move(tokens_.named);
    if (const auto mistake =
            state_.arrays().follow(scalars_, array_data_, state_.is_in_primitive()))
      written_.reject(*mistake);
    state_.follow(scalars_, must_fail(), written_.origin());
    return std::move(call_);
  }

 private:
  [[nodiscard]] bool must_fail() const {
    return !call_.errors.empty() && std::count(call_.errors.begin(), call_.errors.end(), 0U) == 0;
  }

  // Whether a right driver leaves the memory alone.
  [[nodiscard]] bool is_untouched(const Footprint& footprint) const {
    return must_fail() || footprint.kind == Footprint::Kind::kInvalid ||
           footprint.kind == Footprint::Kind::kProxy;
  }

  void read_value(std::size_t index, const Value& value) {
    const api::Parameter& parameter = call_.command->parameters[index];
    try {
      const double scalar = read_scalar(value, parameter, &tokens_);
      call_.arguments[index] = scalar;
      scalars_.values[index] =
          build_.overrides.empty() ? scalar : read_scalar(value, parameter, nullptr);
    } catch (const UnknownToken&) {
      throw;
    } catch (const Mistake& mistake) {
      throw Mistake(mistake.origin, fmt::format("{}'s {}: {}", call_.command->name, parameter.name,
                                                mistake.what()));
    }
  }

  [[nodiscard]] Footprint footprint(const api::Parameter& pointer) const {
    const Footprint footprint = footprint_of(scalars_, pointer, state_, read_stated_size(step_));
    if (is_untouched(footprint)) return footprint;
    if (footprint.kind == Footprint::Kind::kUnbounded) {
      written_.reject(fmt::format(
          "a case cannot call {}, as the memory that it uses cannot be checked{}",
          call_.command->name,
          api::is_early_gl(call_.command->providers) ? "; draw with glBegin and glEnd" : ""));
    }
    if (footprint.size > kMaxDataInCall) {
      written_.reject(
          fmt::format("{} would need more than the limit of {} MiB of data; make the image smaller",
                      call_.command->name, kMaxDataInCall / kMiB));
    }
    return footprint;
  }

  [[noreturn]] void reject_short(const Value& data, const Footprint& footprint,
                                 std::size_t given) const {
    const std::size_t size = size_of(footprint.type);
    std::string mend = "; add the rest";
    if (footprint.kind == Footprint::Kind::kImage) {
      const model::PixelStore& store = state_.unpack();
      const model::PixelStore tight{.alignment = 1};
      const bool is_tight = lay_out(footprint.layout->encoding, footprint.layout->size,
                                    footprint.canvas->dimensions, tight)
                                ->length == footprint.layout->length;
      mend = is_tight
                 ? "; add the rest, or use a generator"
                 : fmt::format(
                       " under the current unpack state (GL_UNPACK_ALIGNMENT {}, "
                       "GL_UNPACK_ROW_LENGTH {}, {} bytes skipped); "
                       "add the padding, change that state with glPixelStorei, or use a generator",
                       store.alignment, store.lengths[0], footprint.layout->start);
    }
    data.reject(fmt::format("the data is too short: it has {} values, but {} reads {}{}",
                            given / size, call_.command->name, (footprint.size + size - 1) / size,
                            mend));
  }

  Input read_input(const Value& data, const Footprint& footprint) {
    const bool is_padded = is_untouched(footprint);
    if (data.is_null() && (footprint.may_be_null || (footprint.size == 0 && !is_padded)))
      return {footprint.type};
    if (data.is_object() && !footprint.canvas)
      data.reject_for("a list of values; a generator makes only pixels and maps");

    const std::size_t size =
        is_padded ? std::max(footprint.worst_size, kJunk.size()) : footprint.size;
    const bool is_made = !is_padded || size <= kMaxPadding;
    Bytes bytes;
    if (data.is_object()) {
      if (!build_.makes_data)
        read_generator(data, footprint.layout ? *footprint.canvas : Canvas{}, build_.store);
    } else if (data.is_text() && footprint.is_text) {
      const std::span text = std::as_bytes(std::span(data.text().c_str(), data.text().size() + 1));
      bytes.assign(text.begin(), text.end());
    } else if (!data.is_null()) {
      bytes = read_elements(data, footprint.type, tokens_);
      if (places_arrays(*call_.command) || takes_indices(*call_.command)) array_data_ = bytes;
    }
    if (!data.is_object() && !is_padded && !footprint.is_guessed && bytes.size() < size)
      reject_short(data, footprint, bytes.size());
    if (!is_made && bytes.size() < footprint.size &&
        (!data.is_object() || footprint.size > kMaxDataInCall))
      return {footprint.type};

    const std::size_t length = std::max(is_made ? size : footprint.size, bytes.size());
    build_.data.spend(length, data.origin());
    if (!build_.makes_data) return {footprint.type};
    if (data.is_object()) {
      return {footprint.type, generate_memory(data, *footprint.canvas, *footprint.layout, length,
                                              kJunk, build_.store)};
    }
    pad(bytes, length, kJunk);
    return {footprint.type, std::make_shared<const Bytes>(std::move(bytes))};
  }

  Output make_output(const Footprint& footprint) {
    const ElementType type = output_type_of(step_, footprint);
    const std::size_t checked = call_.returns ? call_.returns->values.size() * size_of(type) : 0;
    const bool is_written = !is_untouched(footprint);
    const std::size_t size = std::max(checked, is_written ? footprint.size : 0);
    const std::size_t room =
        std::max(size, is_written ? 0 : std::min(footprint.worst_size, kMaxPadding));
    build_.data.spend(room, written_.origin());
    return {type, size, room - size};
  }

  const Value& step_;
  const Value& written_;
  Tracker& state_;
  TestBuild& build_;
  TokenUse tokens_;
  ScalarCall scalars_;
  Bytes array_data_;  // of a vertex array or its indices, without padding
  Call call_;
};

}  // namespace

std::size_t unpadded_length(std::span<const std::byte> data) {
  std::size_t length = data.size();
  while (length > 0 && data[length - 1] == kJunk[(length - 1) % kJunk.size()]) --length;
  return length;
}

Call read_call(const Value& step, Tracker& state, TestBuild& build) {
  if (step.is_object()) {
    step.allow_keys({"call", "error", "returns", "at_least", "at_most", "contains", "size",
                     "memory", "comment"});
  }
  Call call = CallReader(step, state, build).read();
  if (const Value* memory = step.is_object() ? step.find("memory") : nullptr) {
    if (first_input_of(call) == nullptr)
      memory->reject("this call reads no memory; drop \"memory\"");
    call.memory = read_name(*memory);
  }
  return call;
}

}  // namespace pixtex::cases
