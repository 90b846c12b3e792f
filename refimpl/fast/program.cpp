#include "fast/program.h"

#include <algorithm>

namespace pixtex::fast {
namespace {

constexpr std::size_t kUsualSteps = 48;

// Renumbers planes so that one whose last reader has run is used again, and stays in the cache.
// Returns the number of planes that are then needed.
std::size_t reuse_planes(std::span<Step> steps, std::size_t first_repeated, std::size_t planes) {
  constexpr std::size_t kNever = ~std::size_t{0};
  struct Life {
    std::size_t last_step = 0;
    PlaneId place = kNoPlane;
  };
  std::vector<Life> lives(planes);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    for (const PlaneId plane : steps[i].inputs) {
      lives[plane].last_step = std::max(lives[plane].last_step, i);
    }
    for (const PlaneId plane : steps[i].outputs) {
      lives[plane].last_step = i < first_repeated ? kNever : i;
    }
  }

  std::vector<PlaneId> unused;
  unused.reserve(planes);
  PlaneId count = kNoPlane + 1;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    for (const PlaneId plane : steps[i].outputs) {
      if (plane == kNoPlane) continue;
      if (unused.empty()) unused.push_back(count++);
      lives[plane].place = unused.back();
      unused.pop_back();
    }
    const auto renumber = [&](PlaneId& plane) {
      Life& life = lives[plane];
      if (plane != kNoPlane && life.last_step == i) {
        unused.push_back(life.place);
        life.last_step = kNever;
      }
      plane = life.place;
    };
    std::for_each(steps[i].outputs.begin(), steps[i].outputs.end(), renumber);
    std::for_each(steps[i].inputs.begin(), steps[i].inputs.end(), renumber);
  }
  return count;
}

}  // namespace

Program::Program(const Kernels& kernels, std::int64_t pixels) : kernels_(kernels), pixels_(pixels) {
  nodes_.reserve(kUsualSteps);
  causes_.reserve(2 * kUsualSteps);
  new_plane(0);  // kNoPlane
}

PlaneId Program::new_plane(Causes causes) {
  causes_.push_back(causes);
  return static_cast<PlaneId>(causes_.size() - 1);
}

// Loads are shared like any other step, because no program loads what it has already stored.
Step::Outputs Program::emit(const Operation& operation, const Step::Inputs& inputs,
                            const Parameters& parameters) {
  for (const Node& node : nodes_) {
    const Step& step = node.step;
    if (step.kernel == operation.kernel && step.inputs == inputs && step.parameters == parameters) {
      return step.outputs;
    }
  }
  Causes causes = operation.is_placed ? kPlace : 0;
  for (const PlaneId input : inputs) causes |= causes_[input];
  if (operation.mixes_pixels && causes != 0) causes |= kPlace;
  Step::Outputs outputs{};
  for (int i = 0; i < operation.outputs; ++i) outputs[i] = new_plane(causes);
  nodes_.push_back({{operation.kernel, inputs, outputs, parameters},
                    operation.cost,
                    causes,
                    operation.outputs == 0});
  return outputs;
}

void Program::mark_element(PlaneId plane, int bits) {
  causes_[plane] = static_cast<Causes>(1U << elements_.size());
  elements_.push_back({plane, bits});
}

void Program::drop_unused() {
  std::vector<std::uint8_t> is_used(causes_.size());
  for (std::size_t i = nodes_.size(); i-- > 0;) {
    Step& step = nodes_[i].step;
    const bool is_needed =
        nodes_[i].is_store ||
        std::any_of(step.outputs.begin(), step.outputs.end(),
                    [&](PlaneId plane) { return plane != kNoPlane && is_used[plane] != 0; });
    if (!is_needed) {
      step.kernel = nullptr;
      continue;
    }
    for (const PlaneId input : step.inputs) is_used[input] = 1;
  }
  std::erase_if(nodes_, [](const Node& node) { return node.step.kernel == nullptr; });
}

Code Program::assemble(std::span<const Node> nodes) const {
  Code code{.lanes = kernels_.lanes};
  code.steps.reserve(nodes.size());
  for (const Node& node : nodes) {
    if (node.causes == 0) code.steps.push_back(node.step);
  }
  code.first_repeated = code.steps.size();
  for (const Node& node : nodes) {
    if (node.causes == 0) continue;
    code.steps.push_back(node.step);
    code.cost += node.cost;
  }
  code.planes = reuse_planes(code.steps, code.first_repeated, causes_.size());
  return code;
}

Code Program::compile() {
  drop_unused();
  for (const Element& element : elements_) fold(element);
  // The search costs about as much as it saves on this many pixels.
  constexpr std::int64_t kLeastFused = 2048;
  if (pixels_ >= kLeastFused) fuse();
  return assemble(nodes_);
}

}  // namespace pixtex::fast
