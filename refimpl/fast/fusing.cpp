// Replaces some common runs of steps with one kernel that does the same arithmetic, and stores no
// plane between them. A run that is not recognised stays as it is.
#include <algorithm>

#include "fast/program.h"

namespace pixtex::fast {

const Program::Node* Program::maker_of(PlaneId plane) const {
  const auto maker = std::ranges::find_if(
      nodes_, [&](const Node& node) { return std::ranges::count(node.step.outputs, plane) > 0; });
  return plane != kNoPlane && maker != nodes_.end() ? &*maker : nullptr;
}

bool Program::is_color_store(const Node& node, int words) const {
  return node.step.kernel == kernels_.transport(sizeof(Word), words).store.kernel &&
         node.step.get<Access>().target == Target::kColor;
}

// Where an entry or a filtered texel is the whole of the pixel that is stored.
void Program::store_directly(Node& store) {
  const Step& from = maker_of(store.step.inputs[0])->step;
  if (!std::equal(from.outputs.begin(), from.outputs.end(), store.step.inputs.begin())) return;
  const auto replace_if = [&](const Operation& maker, const Operation& direct) {
    if (from.kernel != maker.kernel || !is_color_store(store, maker.outputs)) return;
    store.step = {direct.kernel, from.inputs, {}, from.parameters};
    store.cost = direct.cost;
  };
  for (std::size_t i = 0; i < kernels_.look_up.size(); ++i)
    replace_if(kernels_.look_up[i], kernels_.store_entries[i]);
  if (from.inputs[0] != kNoPlane) return;
  for (const LinearFilter& filter : kernels_.filters) replace_if(filter.to_planes, filter.to_color);
}

// Where each element of the stored pixel is a table's entry for the same element of the source's.
void Program::map_elements(Node& store) {
  const int words = is_color_store(store, 1) ? 1 : 2;
  if (!is_color_store(store, words)) return;
  const int per_word = 4 / words;
  const int bits = 32 / per_word;
  ElementTables tables{};
  for (int k = 0; k < 4; ++k) {
    const int shift = bits * (k % per_word);
    const Step& join = maker_of(store.step.inputs[k / per_word])->step;
    if (join.kernel != kernels_.join[per_word - 2].kernel ||
        join.get<Shifts>()[k % per_word] != shift)
      return;
    const Step* element = &maker_of(join.inputs[k % per_word])->step;
    if (element->kernel == kernels_.look_up[0].kernel) {
      tables[k] = static_cast<const Word*>(element->get<Table>().entries);
      element = &maker_of(element->inputs[0])->step;
    }
    if ((tables[k] == nullptr && k < 3) || element->kernel != kernels_.field.kernel ||
        element->get<Field>() != Field{shift, (1U << bits) - 1}) {
      return;
    }
    const Step& load = maker_of(element->inputs[0])->step;
    if (load.kernel != kernels_.transport(sizeof(Word), words).load.kernel ||
        !load.get<Access>().is_source || load.outputs[k / per_word] != element->inputs[0]) {
      return;
    }
  }
  const Operation& direct = kernels_.map_elements[words - 1];
  store.step = {direct.kernel, {}, {}, tables};
  store.cost = direct.cost;
}

// Where a filter's results are only rounded to 8 bits.
void Program::filter_to_bytes(Node& filter, const LinearFilter& kernels) {
  if (filter.step.kernel != kernels.to_planes.kernel || filter.step.inputs[0] != kNoPlane) return;
  const Step::Outputs channels = filter.step.outputs;
  std::vector<Node*> encoders;
  for (Node& node : nodes_) {
    if (std::ranges::find_first_of(node.step.inputs, channels) == node.step.inputs.end()) continue;
    if (node.step.kernel != kernels_.encode.kernel || node.step.get<Word>() != 0xFF) return;
    encoders.push_back(&node);
  }
  filter.step.kernel = kernels.to_bytes.kernel;
  filter.step.outputs = {channels[0]};
  for (Node* const encoder : encoders) {
    Step& step = encoder->step;
    const auto channel =
        static_cast<int>(std::ranges::find(channels, step.inputs[0]) - channels.begin());
    step = {kernels_.field.kernel, {channels[0]}, step.outputs, Field{8 * channel, 0xFF}};
  }
}

// Where the four bytes of a word are put back as they were.
void Program::skip_join(const Node& join) {
  constexpr Shifts kInOrder = {0, 8, 16, 24};
  if (join.step.kernel != kernels_.join.back().kernel || join.step.get<Shifts>() != kInOrder)
    return;
  const PlaneId word = maker_of(join.step.inputs[0])->step.inputs[0];
  for (std::size_t k = 0; k < kInOrder.size(); ++k) {
    const Step& byte = maker_of(join.step.inputs[k])->step;
    if (byte.kernel != kernels_.field.kernel || byte.inputs[0] != word ||
        byte.get<Field>() != Field{kInOrder[k], 0xFF}) {
      return;
    }
  }
  for (Node& node : nodes_) std::ranges::replace(node.step.inputs, join.step.outputs[0], word);
}

// Where a cube's coordinates are the first three elements of the source's pixels.
void Program::address_from_source(Node& address, const CubeAddress& kernels) {
  if (address.step.kernel != kernels.from_planes.kernel) return;
  const int bits = 8 * kernels.pixel_words;
  for (int k = 0; k < 3; ++k) {
    PlaneId word = address.step.inputs[k];
    if (bits < 32) {
      const Step& element = maker_of(word)->step;
      if (element.kernel != kernels_.field.kernel ||
          element.get<Field>() != Field{bits * k % 32, (1U << bits) - 1})
        return;
      word = element.inputs[0];
    }
    const Step& load = maker_of(word)->step;
    if (load.kernel != kernels_.transport(sizeof(Word), kernels.pixel_words).load.kernel ||
        !load.get<Access>().is_source || load.outputs[bits * k / 32] != word) {
      return;
    }
  }
  address.step.kernel = kernels.from_source.kernel;
  address.step.inputs = {};
  address.cost = kernels.from_source.cost;
}

void Program::fuse() {
  for (Node& node : nodes_) {
    for (const LinearFilter& filter : kernels_.filters) filter_to_bytes(node, filter);
    skip_join(node);
    address_from_source(node, kernels_.byte_cube);
    address_from_source(node, kernels_.float_cube);
    if (!node.is_store) continue;
    store_directly(node);
    map_elements(node);
  }
  drop_unused();
}

}  // namespace pixtex::fast
