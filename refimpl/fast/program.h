// A command as straight-line code: steps that each compute planes from earlier planes.
//
// The planners write down every stage that the state calls for. The program drops what is asked
// for twice or never used, runs once what is the same for all pixels, and replaces with a table
// whatever is costly and depends on only one short element of the source. Last, it fuses some
// common runs of steps.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "fast/kernels.h"
#include "fast/machine.h"

namespace pixtex::fast {

class Program {
 public:
  Program(const Kernels& kernels, std::int64_t pixels);

  [[nodiscard]] const Kernels& kernels() const { return kernels_; }
  // How many pixels the plan should pay off over.
  [[nodiscard]] std::int64_t pixels() const { return pixels_; }

  Step::Outputs emit(const Operation& operation, const Step::Inputs& inputs,
                     const Parameters& parameters = {});
  // Says that a plane holds an element of the source as it was in memory.
  void mark_element(PlaneId plane, int bits);
  // Keeps alive what a step's parameters point to, for as long as the program.
  void keep(std::shared_ptr<const void> data) { kept_.push_back(std::move(data)); }

  // Once all is emitted. The code is valid for as long as the program.
  Code compile();

 private:
  // What a plane varies with: a bit for each marked element, and one for anything else.
  using Causes = std::uint8_t;
  static constexpr Causes kPlace = 0x80;

  struct Node {
    Step step;
    int cost = 0;
    Causes causes = 0;
    bool is_store = false;
  };
  struct Element {
    PlaneId plane = kNoPlane;
    int bits = 0;
  };

  PlaneId new_plane(Causes causes);
  void drop_unused();
  [[nodiscard]] Code assemble(std::span<const Node> nodes) const;

  // folding.cpp
  void fold(const Element& element);
  [[nodiscard]] std::vector<PlaneId> results_of(const Element& element) const;
  const Word* tabulate(const Element& element, std::span<const PlaneId> results, int words);

  // fusing.cpp
  void fuse();
  [[nodiscard]] const Node* maker_of(PlaneId plane) const;
  [[nodiscard]] bool is_color_store(const Node& node, int words) const;
  void store_directly(Node& store);
  void map_elements(Node& store);
  void filter_to_bytes(Node& filter, const LinearFilter& kernels);
  void address_from_source(Node& address, const CubeAddress& kernels);
  void skip_join(const Node& join);

  const Kernels& kernels_;
  std::int64_t pixels_;
  std::vector<Node> nodes_;
  std::vector<Causes> causes_;  // by plane
  std::vector<Element> elements_;
  std::vector<std::shared_ptr<const void>> kept_;
};

}  // namespace pixtex::fast
