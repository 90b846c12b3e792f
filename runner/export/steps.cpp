#include "export/steps.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "api/token_name.h"
#include "case/live_contexts.h"
#include "data/element.h"
#include "driver/invoke.h"
#include "export/c_text.h"
#include "judge/bounds.h"
#include "listing/token_names.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::exporting {
namespace {

constexpr std::size_t kLongestInlineList = 64;  // in characters

CArray pixel_array(const image::Image& image) {
  const bool is_float = image::resolution_of(image.format).is_float;
  CArray array{"GLuint"};
  for (const image::Pixel& pixel : image.pixels) {
    for (const std::uint32_t code : pixel) {
      array.elements.push_back(is_float ? fmt::format("0x{:04X}", code) : std::to_string(code));
    }
  }
  return array;
}

std::string range_initialiser(const std::optional<cases::Returns::Range>& range) {
  return range ? fmt::format("{{{}, {}}}", c_double(range->low), c_double(range->high)) : "ANY";
}

class StepWriter {
 public:
  StepWriter(const cases::Test& test, bool exact) : test_(test), exact_(exact) {}

  Steps write() && {
    for (std::size_t i = 0; i < test_.steps.size(); ++i) {
      for (const auto& change : contexts_.follow(test_.steps[i])) write_context_change(change);
      if (const auto* call = std::get_if<cases::Call>(&test_.steps[i].action)) {
        write_call(i, *call);
        if (!call->memory.empty())
          add_line(fmt::format("memset(memory_{0}, 0xCD, sizeof memory_{0});", call->memory));
      } else {
        write_image_check(i, std::get<cases::ImageCheck>(test_.steps[i].action));
      }
    }
    for (const auto& [name, block] : driver::client_memory_of(test_)) {
      steps_.declarations +=
          fmt::format("static double memory_{}[{}];\n", name, block.size() / sizeof(double) + 1);
    }
    return std::move(steps_);
  }

 private:
  void add_line(std::string_view line) { steps_.statements += fmt::format("  {}\n", line); }

  void mark_check(std::size_t step) {
    const cases::Location& at = test_.steps[step].location;
    steps_.statements += "\n";
    add_line(fmt::format("/* {}, line {} */", c_comment_text(at.file_name()), at.line));
  }

  // The C name of a variable that holds a context or a buffer.
  std::string handle(std::string_view kind, const std::string& name) {
    std::string variable = fmt::format("{}_{}", kind, name);
    if (name != cases::kFirstContext && handles_.insert(variable).second)
      steps_.declarations += fmt::format("static void *{};\n", variable);
    return variable;
  }

  void write_context_change(const cases::LiveContexts::Change& change) {
    const auto& [kind, name, share, buffer, shape] = change.call;
    const std::string context = handle("context", name);
    if (kind == cases::ContextCall::Kind::kCreate) {
      add_line(fmt::format("{} = create_context({});", context,
                           share.empty() ? "NULL" : handle("context", share)));
    } else if (kind == cases::ContextCall::Kind::kDestroy) {
      add_line(fmt::format("OSMesaDestroyContext({});", context));
    } else {
      const cases::Framebuffer like = shape.value_or(test_.framebuffer);
      const auto type = tokens::token_of(image::encoding_of(like.format).type);
      add_line(
          fmt::format("make_current({}, &{}, {}, {}, {});{}", context, handle("buffer", buffer),
                      api::token_name(type, "PixelType"), like.width, like.height,
                      change.is_first_use ? " prepare_context();"
                                          : (change.clears_buffer ? " clear_buffers();" : "")));
    }
  }

  // A short array stands where it is used. A long one gets a name, which equal arrays share.
  std::string refer_to(const CArray& array, std::string_view stem) {
    const std::span elements(array.elements);
    const std::string list = fmt::to_string(fmt::join(elements, ", "));
    if (list.size() <= kLongestInlineList)
      return fmt::format("(const {}[]){{{}}}", array.type, list);
    const auto [entry, is_new] = arrays_.try_emplace(
        fmt::format("{} {}", array.type, list), fmt::format("{}_{}", stem, arrays_.size() + 1));
    if (!is_new) return entry->second;
    const std::string declaration =
        fmt::format("static const {} {}[{}]", array.type, entry->second, elements.size());
    steps_.declarations += declaration + ";\n";
    steps_.data += fmt::format("\n{} = {{\n", declaration);
    const std::size_t per_line = list.size() / elements.size() > 7 ? 8 : 16;
    for (std::size_t i = 0; i < elements.size(); i += per_line) {
      const auto row = elements.subspan(i, std::min(per_line, elements.size() - i));
      steps_.data += fmt::format("  {},\n", fmt::join(row, ", "));
    }
    steps_.data += "};\n";
    return entry->second;
  }

  std::string scalar(const cases::Call& call, std::size_t index, double value) {
    std::vector<std::string_view> names;
    for (const api::Token* token : listing::tokens_of(call, index, value))
      names.push_back(steps_.tokens.emplace(token->name, token->value).first->first);
    if (!names.empty()) return fmt::to_string(fmt::join(names, " | "));
    const bool is_float = call.command->parameters[index].scalar == api::Scalar::kFloat;
    return is_float ? c_float(static_cast<float>(value)) : c_double(value);
  }

  std::string argument(const cases::Call& call, std::size_t index) {
    const cases::Argument& argument = call.arguments[index];
    const api::Parameter& parameter = call.command->parameters[index];
    if (const auto* value = std::get_if<double>(&argument)) return scalar(call, index, *value);
    if (const auto* output = std::get_if<cases::Output>(&argument)) {
      return fmt::format(fmt::runtime(output == output_of(call) ? "output({})" : "calloc({}, 1)"),
                         output->size + output->slack);
    }
    const auto& input = std::get<cases::Input>(argument);
    if (!input.bytes) return "NULL";
    const CArray array = c_array(input.type, *input.bytes);
    if (!call.memory.empty() && &input == first_input_of(call)) {
      return fmt::format("memcpy(memory_{}, {}, {})", call.memory, refer_to(array, parameter.name),
                         input.bytes->size());
    }
    const bool needs_cast =
        parameter.scalar != api::Scalar::kVoid && array.type != cases::c_name_of(input.type);
    return (needs_cast ? "(const void *)" : "") + refer_to(array, parameter.name);
  }

  std::string error_check(const cases::Call& call) {
    if (!call.error_is_readable) return {};
    if (call.errors.empty()) return " no_error();";
    // A 0 ends the list, so GL_NO_ERROR can stand only first.
    std::vector<std::uint32_t> errors = call.errors;
    std::sort(errors.begin(), errors.end());
    std::vector<std::string> tokens;
    tokens.reserve(errors.size());
    for (const std::uint32_t error : errors) tokens.push_back(steps_.name(error, "ErrorCode"));
    return fmt::format(" expect_error({});", fmt::join(tokens, ", "));
  }

  void write_call(std::size_t step, const cases::Call& call) {
    std::vector<std::string> arguments;
    const cases::Output* const output = output_of(call);
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      arguments.push_back(argument(call, i));
    }
    std::string text = fmt::format("{}({})", call.command->name, fmt::join(arguments, ", "));
    if (!call.returns) return add_line(text + ";" + error_check(call));

    mark_check(step);
    const cases::Returns returns = judge::return_bounds(test_, step, exact_);
    CArray ranges{"range"};
    for (const auto& range : returns.values) ranges.elements.push_back(range_initialiser(range));
    if (output == nullptr && !ranges.elements.empty()) {
      text = fmt::format(
          "expect_result({}{}, {})",
          call.command->result.c_type.ends_with('*') || call.command->result.c_type == "GLsync"
              ? "(size_t)"
              : "",
          text, ranges.elements.front());
    }
    if (returns.words.empty()) add_line(text + ";" + error_check(call));
    for (const std::string& word : returns.words) {
      add_line(fmt::format("expect_word({}, {});{}", text, c_string(word), error_check(call)));
    }
    if (output != nullptr && !ranges.elements.empty()) {
      add_line(fmt::format("expect_output({}, {}, {});",
                           steps_.name(token_of(output->type), "PixelType"), ranges.elements.size(),
                           refer_to(ranges, "allowed")));
    }
  }

  void write_image_check(std::size_t step, const cases::ImageCheck& check) {
    const judge::ImageBounds allowed = judge::image_bounds(test_, step, exact_);
    std::string images = refer_to(pixel_array(allowed.expected), "expected");
    if (allowed.low == allowed.expected && allowed.high == allowed.expected) {
      images += ", NULL, NULL";
    } else {
      images += ", " + refer_to(pixel_array(allowed.low), "low");
      images += ", " + refer_to(pixel_array(allowed.high), "high");
    }
    mark_check(step);
    const model::Rect& region = check.region;
    add_line(fmt::format("expect_pixels({}, {}, {}, {}, {});", region.x, region.y, region.width,
                         region.height, images));
  }

  const cases::Test& test_;
  bool exact_;
  Steps steps_;
  cases::LiveContexts contexts_;
  std::set<std::string> handles_;
  std::map<std::string, std::string> arrays_;  // names, by type and contents
};

}  // namespace

std::string Steps::name(std::uint32_t value, std::string_view group) {
  const std::string_view token = api::token_name(value, group);
  if (token.empty()) return std::to_string(value);
  return std::string(tokens.emplace(token, value).first->first);
}

Steps write_steps(const cases::Test& test, bool exact) { return StepWriter(test, exact).write(); }

}  // namespace pixtex::exporting
