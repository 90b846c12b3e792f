// The state of the colour tables and of SGIX_color_table_index_mode.
#include "faults/call.h"
#include "faults/catalog.h"
#include "gl/meanings.h"

namespace pixtex::faults {
namespace {

constexpr GLenum kIndexMode = GL_COLOR_TABLE_INDEX_MODE_SGIX;

gl::TableParameters& table_parameters(Context& gl, GLenum target) {
  return gl.state.pixel.tables[gl::known(value_of(gl::kTableTargets, target))];
}

void reset_index_mode(Call& call) {
  const GLenum target = call.token(0);
  if (!value_of(gl::kTableTargets, target)) return call.run();
  call.run_then([=](Context& gl) {
    table_parameters(gl, target).index_mode = model::IndexMode::kArithmetic;
  });
}

void add_index_mode_state(Catalog& add) {
  constexpr Trigger kSet{"glColorTableParameter", kIndexMode};
  constexpr Trigger kGet{"glGetColorTableParameter", kIndexMode};
  add.state("index-mode-state.shared", "all colour tables shared one index mode", {kSet},
            [](Call& call) {
              call.run_then([target = call.token(0)](Context& gl) {
                for (auto& table : gl.state.pixel.tables)
                  table.index_mode = table_parameters(gl, target).index_mode;
              });
            });
  add.state("index-mode-state.texture-table-default",
            "the texture colour table started in bits mode",
            {kSet, kGet, {"glEnable", GL_TEXTURE_COLOR_TABLE_SGI}}, start_with([](Context& gl) {
              gl.state.pixel.tables[gl::kTextureTable].index_mode = model::IndexMode::kBits;
            }));
  add.state("index-mode-state.reset-by-load", "ColorTable reset the table's index mode",
            {{"glColorTable"}},
            [](Call& call) { call.name == "glColorTable" ? reset_index_mode(call) : call.run(); });
  add.state("index-mode-state.reset-by-copy", "CopyColorTable reset the table's index mode",
            {{"glCopyColorTable"}}, reset_index_mode);
  add.state("index-mode-state.no-float-form", "ColorTableParameterfv did not know the index mode",
            {{"glColorTableParameterfv", kIndexMode}}, reject_call);
  add.state("index-mode-state.no-integer-query",
            "GetColorTableParameteriv did not know the index mode",
            {{"glGetColorTableParameteriv", kIndexMode}}, reject_call);
  add.state("index-mode-state.errors-hidden", "a bad index mode or target raised no error", {kSet},
            hide_error);
  add.state("index-mode-state.bad-value-resets", "a bad value reset the colour table's index mode",
            {kSet}, when_refused([](Context& gl) {
              gl.state.pixel.tables[gl::kColorTable].index_mode = model::IndexMode::kArithmetic;
            }));
  add.state("index-mode-state.proxy-query",
            "the index mode of a proxy could be queried without an error", {kGet}, hide_error);
  add.state("index-mode-state.not-in-lists", "the index mode were not compiled into display lists",
            {kSet}, bypass_list);
  add.state("index-mode-state.inside-begin", "the index mode could be set between Begin and End",
            {kSet}, allow_inside_primitive);
  add.state("index-mode-state.not-restored", "PopAttrib did not restore the index modes",
            {{"glPopAttrib"}}, after_pop([](Context& gl, const gl::State& before, const auto&) {
              for (std::size_t i = 0; i < before.pixel.tables.size(); ++i)
                gl.state.pixel.tables[i].index_mode = before.pixel.tables[i].index_mode;
            }));
  add.state(
      "index-mode-state.in-texture-group",
      "the index mode of the texture colour table were in the texture group", {{"glPopAttrib"}},
      after_pop([](Context& gl, const gl::State& before, const gl::SavedAttributes& pushed) {
        const gl::State& source = (pushed.groups & GL_TEXTURE_BIT) != 0 ? pushed.state : before;
        gl.state.pixel.tables[gl::kTextureTable].index_mode =
            source.pixel.tables[gl::kTextureTable].index_mode;
      }));
}

void add_plain_table_state(Catalog& add) {
  add.state("table-state.sub-table-at-zero", "ColorSubTable always started at the first entry",
            {{"glColorSubTable"}}, [](Call& call) {
              call.arguments[1] = std::min(call.arguments[1], 0.0);
              call.run();
            });
  add.state("table-state.any-width", "a table whose width is no power of two raised no error",
            {{"glColorTable"}}, swap_error(GL_INVALID_VALUE, GL_NO_ERROR));
  add.state("table-state.not-in-enable-group", "the enable group did not hold COLOR_TABLE",
            {{"glPopAttrib"}}, switch_in_groups(GL_COLOR_TABLE, GL_PIXEL_MODE_BIT));
}

}  // namespace

void add_table_state(Catalog& add) {
  add_index_mode_state(add);
  add_plain_table_state(add);
}

}  // namespace pixtex::faults
