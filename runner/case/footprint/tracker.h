// Follows a test's calls for the little state that decides how much memory later ones touch.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "footprint/scalar_call.h"
#include "footprint/vertex_arrays.h"
#include "model/image_layout.h"
#include "syntax/budget.h"

namespace pixtex::cases {

class Tracker {
 public:
  // Calls replayed from display lists are counted against `steps`.
  explicit Tracker(Budget& steps) : steps_(steps) {}

  // A call that `fails`, by the case's own word, changes nothing.
  void follow(const ScalarCall& call, bool fails, Origin origin);

  // Pixel store, bindings and arrays are a context's own. Images and lists are followed as if
  // shared.
  void switch_context(const std::string& from, const std::string& to, bool is_new);

  [[nodiscard]] const model::PixelStore& pack() const { return stores_.pack; }
  [[nodiscard]] const model::PixelStore& unpack() const { return stores_.unpack; }
  [[nodiscard]] VertexArrays& arrays() { return arrays_; }
  [[nodiscard]] bool is_in_primitive() const { return is_in_primitive_; }
  [[nodiscard]] bool is_compiling() const { return list_.has_value(); }

  // Of the texture image, table or map that a query asks for: as last defined, and a size that no
  // definition for that target has exceeded, which holds even if a binding was restored unseen.
  [[nodiscard]] Canvas latest_size(const ScalarCall& query) const;
  [[nodiscard]] Canvas largest_size(const ScalarCall& query) const;

 private:
  struct Stores {
    model::PixelStore pack;
    model::PixelStore unpack;
  };

  struct OpenList {
    std::uint32_t name;
    bool is_executed;
    std::vector<ScalarCall> calls;
  };

  // Target, texture object and level.
  using ImageKey = std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>;

  // Returns false for a call that can go into a display list.
  bool follow_immediate(const ScalarCall& call);
  void execute(const ScalarCall& call, Origin origin, int nesting);
  void set_store(const ScalarCall& call);
  void define_image(const ScalarCall& call);
  [[nodiscard]] ImageKey key_of(const ScalarCall& call) const;

  Budget& steps_;
  Stores stores_;
  std::vector<std::optional<Stores>> pushed_stores_;
  bool is_in_primitive_ = false;
  std::optional<OpenList> list_;
  std::map<std::uint32_t, std::vector<ScalarCall>> lists_;
  std::map<std::uint32_t, std::uint32_t> bindings_;
  VertexArrays arrays_;
  std::map<std::string,
           std::tuple<Stores, decltype(pushed_stores_), decltype(bindings_), VertexArrays>>
      contexts_;
  std::map<ImageKey, Canvas> latest_;
  std::map<std::uint32_t, Canvas> largest_;
};

}  // namespace pixtex::cases
