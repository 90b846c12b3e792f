// Replaces the steps that depend on one element of the source with a table of their results. The
// steps themselves fill it, from every code that the element can have, so no bit can change.
#include <algorithm>
#include <bit>
#include <numeric>

#include "fast/program.h"

namespace pixtex::fast {
namespace {

// A table must serve several times as many pixels as it has entries, to be worth filling.
constexpr std::int64_t kPixelsPerEntry = 4;

// The codes from x on, and then zeros.
void count_codes(const Step& step, const Span& span) {
  Word* out = step.out(span, 0);
  std::iota(out, out + span.pixels, static_cast<Word>(span.x));
  std::fill(out + span.pixels, out + span.lanes, 0);
}

}  // namespace

// The planes that come from the element alone, and that the rest of the program reads.
std::vector<PlaneId> Program::results_of(const Element& element) const {
  const Causes alone = causes_[element.plane];
  std::vector<PlaneId> results;
  for (const Node& node : nodes_) {
    if (node.causes == alone) continue;
    for (const PlaneId input : node.step.inputs) {
      const bool is_new = std::find(results.begin(), results.end(), input) == results.end();
      if (causes_[input] == alone && input != element.plane && is_new) results.push_back(input);
    }
  }
  return results;
}

const Word* Program::tabulate(const Element& element, std::span<const PlaneId> results, int words) {
  std::vector<Node> nodes = {{{count_codes, {}, {element.plane}}, 0, kPlace}};
  std::copy_if(nodes_.begin(), nodes_.end(), std::back_inserter(nodes), [&](const Node& node) {
    return node.causes == 0 || node.causes == causes_[element.plane];
  });
  Step store{kernels_.transport(sizeof(Word), words).store.kernel, {}, {}, Access{}};
  std::fill_n(store.inputs.begin(), words, results.front());
  std::copy(results.begin(), results.end(), store.inputs.begin());
  nodes.push_back({store, 0, kPlace});

  const int entries = 1 << element.bits;
  const std::shared_ptr<Word[]> table =
      std::make_unique_for_overwrite<Word[]>(static_cast<std::size_t>(entries) * words);
  const Code code = assemble(nodes);
  Machine machine(code, entries);
  for (int x = 0; x < entries; x += kSpanLength) {
    auto* to = reinterpret_cast<std::byte*>(&table[static_cast<std::ptrdiff_t>(x) * words]);
    machine.run({.targets = {to}, .x = x}, std::min(kSpanLength, entries - x));
  }
  keep(table);
  return table.get();
}

void Program::fold(const Element& element) {
  if (pixels_ < kPixelsPerEntry << element.bits) return;
  const std::vector<PlaneId> results = results_of(element);
  if (results.empty() || results.size() > Step::Outputs().size()) return;

  const Causes alone = causes_[element.plane];
  const auto is_folded = [&](const Node& node) { return node.causes == alone; };
  const int log2_words = static_cast<int>(std::bit_width(results.size() - 1));
  const Operation& look_up = kernels_.look_up[log2_words];
  int cost = 0;
  for (const Node& node : nodes_) cost += is_folded(node) ? node.cost : 0;
  if (cost <= look_up.cost) return;

  const Table table{tabulate(element, results, look_up.outputs)};
  Step step{look_up.kernel, {element.plane}, {}, table};
  for (std::size_t i = 0; i < static_cast<std::size_t>(look_up.outputs); ++i) {
    step.outputs[i] = i < results.size() ? results[i] : new_plane(alone);
  }
  const auto first = std::find_if(nodes_.begin(), nodes_.end(), is_folded);
  *first = {step, look_up.cost, alone};
  nodes_.erase(std::remove_if(first + 1, nodes_.end(), is_folded), nodes_.end());
  drop_unused();
}

}  // namespace pixtex::fast
