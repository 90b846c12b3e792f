// A driver that the texts allow, told by how it differs from the reference.
#pragma once

#include <pixtex/tokens.h>

#include <array>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "api/registry.h"
#include "variants/altered_pipeline.h"

namespace pixtex::legal {

// A program's call, on its way to the reference.
struct Call {
  const api::Command& command;
  std::array<double, 13> arguments{};    // those passed by value
  std::array<const void*, 13> inputs{};  // those that point to memory that it reads
  void* output = nullptr;                // the memory that it writes
  double result = 0;
  std::function<void()> run;  // passes it on, with the arguments and inputs as they are by then

  // By the parameter's name in gl.xml. Null if there is none.
  double* argument(std::string_view name);
  // Whether it is GetBooleanv, GetIntegerv, GetFloatv or GetDoublev.
  [[nodiscard]] bool is_get() const;
  // Writes an element of the output, in its type.
  void answer(std::size_t index, double value) const;
};

// Each is reported where GL has a query for it, and whatever exceeds it is refused.
struct Limits {
  int framebuffer;
  int texture;
  int texture_3d;
  int texture_4d;
  int table;
  int texture_table;
  int pixel_map;
  float least_scale_or_bias;
  float greatest_scale_or_bias;
};

struct Driver {
  const char* version = nullptr;  // GL_VERSION, if not the reference's
  // Extensions of the reference that it lacks, with their entry points and tokens.
  std::vector<std::string_view> lacks;
  std::vector<GLenum> framebuffer_types;  // those that OSMesaMakeCurrent takes; all, if empty
  bool stores_eight_bits = false;         // at most, in textures and colour tables
  std::optional<Limits> limits;
  // Takes the place of every call, and runs it unless it has an answer of its own.
  std::function<void(Call&)> intercept = [](Call& call) { call.run(); };
  // Gets each command of the pipeline. Every context has a copy of its own.
  variants::Alteration alter = [](variants::Job&) {};
};

// Each file of drivers/ defines this, and nothing else is needed.
Driver describe_driver();

}  // namespace pixtex::legal
