#include "footprint/vertex_arrays.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "api/token_name.h"
#include "data/element.h"
#include "pixtex/tokens.h"
#include "tokens/pixel_tokens.h"
#include "tokens/vertex_tokens.h"

namespace pixtex::cases {
namespace {

// 0 for another command.
std::uint32_t array_placed_by(const api::Command& command) {
  constexpr std::pair<std::string_view, std::uint32_t> kArrays[] = {
      {"glVertexPointer", GL_VERTEX_ARRAY},
      {"glNormalPointer", GL_NORMAL_ARRAY},
      {"glColorPointer", GL_COLOR_ARRAY},
      {"glIndexPointer", GL_INDEX_ARRAY},
      {"glTexCoordPointer", GL_TEXTURE_COORD_ARRAY},
      {"glEdgeFlagPointer", GL_EDGE_FLAG_ARRAY}};
  std::string_view name = command.name;
  if (name.ends_with("EXT")) name.remove_suffix(3);
  for (const auto& [placer, array] : kArrays) {
    if (name == placer) return array;
  }
  return 0;
}

// The number of whole elements of `size` bytes, one every `stride`.
std::int64_t elements_within(std::int64_t bytes, int size, int stride) {
  return bytes < size ? 0 : (bytes - size) / (stride > 0 ? stride : size) + 1;
}

// The greatest index that a call reads; negative if it reads none. Nothing if indices are missing.
std::optional<std::int64_t> last_index(const ScalarCall& call, std::span<const std::byte> data) {
  const std::int64_t count = call.find("count").value_or(0);
  if (call.is("glArrayElement")) return call.find("i");
  if (count <= 0) return -1;
  if (call.is("glDrawArrays")) return call.find("first") < 0 ? -1 : *call.find("first") + count - 1;
  const std::uint32_t type = call.token("type");
  const bool is_index_type =
      type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_UNSIGNED_INT;
  if (!takes_indices(*call.command) || !is_index_type) return -1;
  const std::vector<double> indices = elements_of(element_type_of(*tokens::pixel_type(type)), data);
  if (std::ssize(indices) < count) return std::nullopt;
  return static_cast<std::int64_t>(*std::max_element(indices.begin(), indices.begin() + count));
}

}  // namespace

bool places_arrays(const api::Command& command) {
  return array_placed_by(command) != 0 || command.name == "glInterleavedArrays";
}

bool takes_indices(const api::Command& command) {
  return command.core_name == "glDrawElements" || command.core_name == "glDrawRangeElements";
}

std::optional<std::string> VertexArrays::follow(const ScalarCall& call,
                                                std::span<const std::byte> data,
                                                bool is_in_primitive) {
  const bool enables = call.is("glEnableClientState") || call.is("glEnable");
  const bool switches = enables || call.is("glDisableClientState") || call.is("glDisable");
  const std::uint32_t token = switches ? static_cast<std::uint32_t>(call.values[0]) : 0;
  const bool switches_array = token >= GL_VERTEX_ARRAY && token <= GL_EDGE_FLAG_ARRAY;
  if (switches_array || places_arrays(*call.command)) {
    if (is_in_primitive)
      return "GL leaves it undefined what this call does between glBegin and glEnd; make it before "
             "glBegin";
    if (switches_array) arrays_[token].is_enabled = enables;
    if (!switches_array) place(call, std::ssize(data));
  } else if (call.is("glPushClientAttrib") && !is_in_primitive) {
    const bool saves = (call.token("mask") & GL_CLIENT_VERTEX_ARRAY_BIT) != 0;
    pushed_.push_back(saves ? std::optional(arrays_) : std::nullopt);
  } else if (call.is("glPopClientAttrib") && !is_in_primitive && !pushed_.empty()) {
    arrays_ = pushed_.back().value_or(arrays_);
    pushed_.pop_back();
  } else if (call.is("glArrayElement") || call.is("glDrawArrays") || takes_indices(*call.command)) {
    const auto last = last_index(call, data);
    return last ? check_element(call, *last) : "the list of indices is shorter than the count";
  }
  return std::nullopt;
}

void VertexArrays::place(const ScalarCall& call, std::int64_t bytes) {
  const auto stride = static_cast<int>(call.find("stride").value_or(0));
  if (const std::uint32_t array = array_placed_by(*call.command)) {
    const auto size =
        static_cast<int>(call.find("size").value_or(array == GL_NORMAL_ARRAY ? 3 : 1));
    const auto type = static_cast<std::uint32_t>(call.find("type").value_or(GL_UNSIGNED_BYTE));
    if (tokens::array_error(array, size, type, stride) != GL_NO_ERROR ||
        call.find("count").value_or(0) < 0)
      return;
    arrays_[array].elements = elements_within(bytes, size * tokens::array_type_size(type), stride);
  } else if (const auto format = tokens::interleaving(call.token("format"));
             format && stride >= 0) {
    for (auto& [token, each] : arrays_) each.is_enabled = false;
    for (const tokens::Interleaving::Part& part : format->parts) {
      arrays_[part.array] = {true, elements_within(bytes, format->stride, stride)};
    }
  }
}

std::optional<std::string> VertexArrays::check_element(const ScalarCall& call,
                                                       std::int64_t index) const {
  for (const auto& [token, array] : arrays_) {
    if (!array.is_enabled || index < array.elements) continue;
    return std::string(call.command->name) + " reads element " + std::to_string(index) + " of " +
           std::string(api::token_name(token)) + ", which has " + std::to_string(array.elements) +
           "; give it more data, or disable it";
  }
  return std::nullopt;
}

}  // namespace pixtex::cases
