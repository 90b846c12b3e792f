// SGIX_color_table_index_mode: New Tokens and Errors.
#include "gl/commands.h"
#include "gl/meanings.h"

namespace pixtex::gl {
namespace {

// No values were ever assigned; these are from the experimental range. [ruling.index-mode-tokens]
constexpr Meaning<model::IndexMode> kIndexModes[] = {
    {GL_COLOR_TABLE_ARITH_SGIX, model::IndexMode::kArithmetic},
    {GL_COLOR_TABLE_BITS_SGIX, model::IndexMode::kBits},
};

// GetColorTableParameter gives a table's mode. [SGIX_color_table_index_mode.query]
Answer get_index_mode(Context& gl, GLenum target) {
  return token_of(kIndexModes, gl.state.extensions.index_modes[table_named(target)]);
}

// ColorTableParameter sets it, from a display list too. Any other mode, or a proxy's target, is
// INVALID_ENUM. [SGIX_color_table_index_mode.parameter] [SGIX_color_table_index_mode.errors]
// [SGIX_color_table_index_mode.display-lists]
void set_index_mode(Context& gl, GLenum target, const Argument& value) {
  const Table table = table_named(target);
  gl.state.extensions.index_modes[table] = known(value_of(kIndexModes, value.token()));
}

}  // namespace

void add_index_mode(Context& gl) {
  gl.variables.push_back({Commands::kColorTableParameter, GL_COLOR_TABLE_INDEX_MODE_SGIX,
                          get_index_mode, set_index_mode});
}

}  // namespace pixtex::gl
