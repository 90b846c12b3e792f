#include "export/program.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <map>
#include <sstream>
#include <utility>

#include "api/token_name.h"
#include "export/c_text.h"
#include "export/loader.h"
#include "export/steps.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::exporting {
namespace {

constexpr std::string_view kTemplate =
#include "program.inc"
    ;

std::string comment_paragraph(std::string_view text) {
  constexpr std::size_t kCommentWidth = 100;
  std::string done;
  std::string line = " *";
  std::istringstream words(c_comment_text(text));
  for (std::string word; words >> word;) {
    if (line.size() > 2 && line.size() + word.size() >= kCommentWidth) {
      done += std::exchange(line, " *") + "\n";
    }
    line += " " + word;
  }
  return done + line;
}

std::string heading_comment(const cases::Heading& heading) {
  std::string text = comment_paragraph(heading.name + ", a test exported from pixtex.");
  if (!heading.description.empty()) text += "\n *\n" + comment_paragraph(heading.description);
  if (heading.covers.empty()) return text;
  return text + "\n *\n" +
         comment_paragraph(fmt::format("Clauses: {}", fmt::join(heading.covers, ", ")));
}

std::string_view osmesa_order(const cases::Framebuffer& framebuffer) {
  constexpr std::array<std::string_view, cases::kChannelOrders.size()> kByOrder = {
      "OSMESA_RGBA", "OSMESA_RGBA", "1 /* OSMESA_BGRA */", "2 /* OSMESA_ARGB */"};
  if (framebuffer.format == image::Format::kRgb565)
    return framebuffer.is_top_down ? "OSMESA_RGB_565" : "0";
  if (!framebuffer.asks_for_layout()) return "0";
  return kByOrder[static_cast<std::size_t>(framebuffer.order)];
}

std::string framebuffer_fields(const cases::Framebuffer& framebuffer, Steps& steps) {
  const model::ColorFormat resolution = image::resolution_of(framebuffer.format);
  const image::FormatFacts& facts = image::facts_of(framebuffer.format);
  return fmt::format("\"{}\", {}, {}, {{{}}}, {:d}, {}, {}, {}, {}", facts.name, framebuffer.width,
                     framebuffer.height, fmt::join(resolution.bits, ", "), resolution.is_float,
                     steps.name(facts.internal_format, "InternalFormat"),
                     steps.name(tokens::token_of(facts.encoding.format), "PixelFormat"),
                     steps.name(tokens::token_of(facts.encoding.type), "PixelType"),
                     osmesa_order(framebuffer));
}

// Of those that a system's headers may lack.
std::string token_definitions(const Steps& steps) {
  std::string text;
  for (const auto& [name, value] : steps.tokens) {
    const api::Token* const token = api::find_token(name);
    if (token == nullptr || !api::is_early_gl(token->providers))
      text += fmt::format("#ifndef {0}\n#define {0} 0x{1:04X}\n#endif\n", name, value);
  }
  return text;
}

// Replaces each $name in one pass, so that a user's text is never taken for one.
std::string filled_in(std::string_view text, const std::map<std::string_view, std::string>& parts) {
  std::string result;
  for (std::size_t at = text.find('$'); at != std::string_view::npos; at = text.find('$')) {
    const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", at + 1);
    result += text.substr(0, at);
    result += parts.at(text.substr(at + 1, end - at - 1));
    text.remove_prefix(end);
  }
  return result += text;
}

}  // namespace

std::string c_program(const cases::Test& test, bool exact) {
  Steps steps = write_steps(test, exact);
  const std::string framebuffer = framebuffer_fields(test.framebuffer, steps);
  const Loader loader = write_loader(test, kTemplate);
  return filled_in(kTemplate, {{"heading", heading_comment(test.heading)},
                               {"name", c_string(test.heading.name)},
                               {"tokens", token_definitions(steps)},
                               {"entry_points", loader.pointers},
                               {"basic_loads", loader.basic_loads},
                               {"requirements", loader.requirements},
                               {"framebuffer", framebuffer},
                               {"top_down", test.framebuffer.is_top_down ? "1" : "0"},
                               {"strict", exact ? "1" : "0"},
                               {"declarations", steps.declarations},
                               {"steps", steps.statements},
                               {"data", steps.data}});
}

}  // namespace pixtex::exporting
