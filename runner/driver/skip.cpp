#include "driver/skip.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace pixtex::driver {
namespace {

struct SkipKindFacts {
  std::string_view name;
  std::string_view wording;    // {0} is the subject, and {1} the limit
  std::string_view separator;  // between the numbers of the limit
  bool is_beyond_limit = false;
};

// In the order of Skip::Kind.
constexpr auto kSkipKinds = std::to_array<SkipKindFacts>({
    {"feature", "missing {0}"},
    {"stage_table", "missing {0}, and the colour table after it"},
    {"format", "no {0} framebuffer: the driver gave {1} bits", "/"},
    {"color_range", "no {0} framebuffer: missing GL_ARB_color_buffer_float or GL_SGIS_color_range"},
    {"framebuffer_size", "framebuffer larger than the driver's {1}", "x", true},
    {"refused_size", "no framebuffer of {1} pixels", "x", true},
    {"buffer", "no {1}-bit {0} buffer"},
    {"texture_size", "{0} texture larger than the driver's {1}", "", true},
    {"table_size", "colour table of {1} entries too large for the driver", "", true},
    {"pixel_map_size", "pixel map larger than the driver's {1}", "", true},
    {"resolution", "{0} stored with only {1} bits"},
    {"range", "{0} outside the driver's range [{1}]", ", ", true},
    {"stack_depth", "an attribute stack of {1} is too deep to fill", "", true},
    {"context", "no {0} context"},
});
static_assert(kSkipKinds.size() == static_cast<std::size_t>(Skip::Kind::kContext) + 1);

const SkipKindFacts& facts_of(Skip::Kind kind) {
  return kSkipKinds.at(static_cast<std::size_t>(kind));
}

}  // namespace

std::string to_string(const Skip& skip) {
  if (skip.kind == Skip::Kind::kFormat && skip.limit.empty()) {
    return fmt::format("no {} framebuffer", skip.subject);
  }
  const SkipKindFacts& facts = facts_of(skip.kind);
  // GL gave them as floats or as small integers, and a float prints shorter.
  const std::vector<float> numbers(skip.limit.begin(), skip.limit.end());
  return fmt::format(fmt::runtime(facts.wording), skip.subject,
                     fmt::to_string(fmt::join(numbers, facts.separator)));
}

bool is_beyond_limit(const Skip& skip) { return facts_of(skip.kind).is_beyond_limit; }

std::string_view name_of(Skip::Kind kind) { return facts_of(kind).name; }

std::optional<Skip::Kind> skip_kind_named(std::string_view name) {
  for (std::size_t i = 0; i < kSkipKinds.size(); ++i) {
    if (kSkipKinds[i].name == name) return static_cast<Skip::Kind>(i);
  }
  return std::nullopt;
}

}  // namespace pixtex::driver
