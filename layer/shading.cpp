#include "layer/shading.h"

#include "layer/imaging.h"
#include "layer/sampling.h"
#include "layer/shader.h"
#include "layer/wide_texture.h"

namespace pixtex::layer {
namespace {

bool uses_texgen(const PixelState& state) { return state.is_sgix_on || state.is_sgis_on; }

std::array<int, 4> flags(bool color, bool alpha) { return {color, color, color, alpha}; }

void describe_table(Shader& shader, TableIndex index, const std::optional<TableLookup>& table) {
  if (!table) return;
  const std::string number = std::to_string(index);
  shader.define("TABLE_" + number, table->indexes_by_bits ? "index_by_bits" : "index_by_value");
  shader.set_row("table_" + number, index, table->image.entries);
  shader.set("width_" + number, table->image.width);
  shader.set("channels_" + number, channels_of(table->image.format.base));
}

void describe_imaging(Shader& shader, const Imaging& imaging) {
  for (const TableIndex i : {kColorTable, kPostConvolution, kPostMatrix}) {
    describe_table(shader, i, imaging.tables[i]);
  }
  if (imaging.matrix) {
    shader.define("COLOR_MATRIX");
    shader.set("color_matrix", *imaging.matrix);
  }
  if (!imaging.post_matrix.is_identity()) {
    shader.define("POST_MATRIX");
    shader.set("post_matrix_scale", imaging.post_matrix.scale);
    shader.set("post_matrix_bias", imaging.post_matrix.bias);
  }
}

// With both enables on, the rules of SGIS_pixel_texture hold.
void describe_texgen(Shader& shader, const Driver& gl, const PixelState& state) {
  shader.define("PIXEL_TEXGEN");
  const auto [bits, is_float] = gl.framebuffer_format();
  Color raster_color = gl.floats(GL_CURRENT_RASTER_COLOR);
  for (std::size_t i = 0; i < bits.size(); ++i) {
    raster_color[i] = decode(encode(raster_color[i], bits[i], is_float), bits[i], is_float);
  }
  shader.set("rounded_raster_color", raster_color);
  const GLenum mode = state.sgix_mode;
  shader.set("takes_raster_color",
             state.is_sgis_on
                 ? flags(state.rgb_source == GL_CURRENT_RASTER_COLOR,
                         state.alpha_source == GL_CURRENT_RASTER_COLOR)
                 : flags(mode == GL_RGB || mode == GL_RGBA, mode == GL_ALPHA || mode == GL_RGBA));
  shader.set("divides_by_q", int{state.is_sgis_on && state.lambda_source != GL_ALPHA});
  if (state.coordinates == GL_COLOR_BIT_PATTERN_SGIX) shader.define("BIT_PATTERN");
  if (state.lambda_source == GL_ALPHA) shader.define("LAMBDA_FROM_ALPHA");
}

// For the textures that the shader filters itself.
void describe_wrapping(Shader& shader, const Driver& gl, const Sampling& sampling,
                       const InternalFormat& format) {
  const auto wrap = [&](GLenum name) { return gl.texture_integer(sampling.target, name); };
  shader.set("wraps",
             std::array{wrap(GL_TEXTURE_WRAP_S), wrap(GL_TEXTURE_WRAP_T), wrap(GL_TEXTURE_WRAP_R),
                        static_cast<int>(sampling.state->parameters.wrap_q)});
  shader.set("border", sampling.border);
  shader.set("border_color",
             format.stored(gl.texture_floats(sampling.target, GL_TEXTURE_BORDER_COLOR)));
}

void describe_sampling(Shader& shader, Context& context, const Sampling& sampling) {
  const Driver& gl = context.gl;
  const GLenum target = sampling.target;
  if (is_4d(target)) {
    shader.define("TEXTURE_4D");
    if (sampling.min_filter != GL_NEAREST || sampling.mag_filter != GL_NEAREST) {
      shader.define("MAY_BE_LINEAR");
    }
    describe_wrapping(shader, gl, sampling, *find_internal_format(sampling.internal_format));
  } else if (sampling.is_wide()) {
    shader.define("WIDE");
    shader.set_row("wide_texels", kTables,
                   joined_levels(context, sampling.base_level, sampling.last_level));
    describe_wrapping(shader, gl, sampling,
                      sampling.state->wide_levels.at(sampling.base_level).format);
  } else {
    shader.define("DIMENSIONS",
                  target == GL_TEXTURE_1D ? "1" : (target == GL_TEXTURE_2D ? "2" : "3"));
  }
  if (sampling.last_level > sampling.base_level) shader.define("MIPMAPS");
  shader.set("last_level", sampling.last_level - sampling.base_level);
  shader.set("texture_size", sampling.size);
  shader.set("min_filter", static_cast<int>(sampling.min_filter));
  shader.set("mag_filter", static_cast<int>(sampling.mag_filter));
  shader.set("min_lod", gl.texture_floats(target, GL_TEXTURE_MIN_LOD)[0]);
  shader.set("max_lod", gl.texture_floats(target, GL_TEXTURE_MAX_LOD)[0]);
  if (sampling.has_post_filter()) {
    shader.define("POST_FILTER");
    shader.set("post_filter_scale", sampling.state->parameters.post_filter.scale);
    shader.set("post_filter_bias", sampling.state->parameters.post_filter.bias);
  }
}

void describe_environment(Shader& shader, const Driver& gl, GLenum base_format) {
  GLfloat mode = 0;
  Color color{};
  gl.GetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
  gl.GetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color.data());
  shader.set("environment_mode", static_cast<int>(mode));
  shader.set("environment_color", color);
  shader.set("texture_channels", channels_of(base_format));
  shader.set("is_intensity", int{base_format == GL_INTENSITY});
}

void describe_source(Shader& shader, const Driver& gl, Source source) {
  if (source == Source::kColorPixels) shader.define("COLOR_PIXELS");
  if (source == Source::kGeometry) {
    shader.define("GEOMETRY");
    const bool separates = gl.is_on(GL_LIGHTING) &&
                           gl.integer(GL_LIGHT_MODEL_COLOR_CONTROL) == GL_SEPARATE_SPECULAR_COLOR;
    if (separates || gl.is_on(GL_COLOR_SUM)) shader.define("COLOR_SUM");
  } else {
    shader.set("raster_color", gl.floats(GL_CURRENT_RASTER_COLOR));
    shader.set("raster_coordinates", gl.floats(GL_CURRENT_RASTER_TEXTURE_COORDS));
    shader.set("raster_distance", gl.floats(GL_CURRENT_RASTER_DISTANCE)[0]);
  }
  if (gl.is_on(GL_FOG)) shader.define("FOG", std::to_string(gl.integer(GL_FOG_MODE)));
}

void describe_framebuffer(Shader& shader, const Driver& gl) {
  const FramebufferFormat format = gl.framebuffer_format();
  if (format.is_float) shader.define(format.bits[0] == 16 ? "BINARY16" : "BINARY32");
  if (!format.is_float || gl.clamps(GL_CLAMP_FRAGMENT_COLOR)) shader.define("CLAMPS");
  shader.set("channel_bits", format.bits);
}

// Mesa tells only the vertex program of the moment that a colour or a matrix has changed. If that
// was the one for fixed-function fragments, and it drew nothing, the one for the shader keeps its
// old values. Any change to a matrix makes it load them all again, even a change by nothing.
void refresh_vertex_state(const Driver& gl) {
  ScopedState state(gl);
  state.set_matrix_mode(GL_MODELVIEW);
  gl.Translatef(0, 0, 0);
}

}  // namespace

bool may_shade(const Context& context, Source source) {
  const auto unit = context.units.find(0);
  return context.has_texture_state() ||
         (unit != context.units.end() && (unit->second.is_table_on || unit->second.is_4d_on)) ||
         (source == Source::kColorPixels &&
          (uses_texgen(context.pixel) || may_use_imaging(context)));
}

bool shade(Context& context, Source source, ScopedState& state) {
  if (!may_shade(context, source)) return false;
  const Driver& gl = context.gl;
  state.activate_unit(0);
  const std::optional<Sampling> sampling = sampling_of(context);
  const UnitState& unit = context.units[0];
  const auto texture_table =
      sampling ? lookup_in(context, kTextureTable, unit.is_table_on, unit.table) : std::nullopt;
  const Imaging imaging = source == Source::kColorPixels ? imaging_of(context) : Imaging{};
  const bool has_texgen = source == Source::kColorPixels && uses_texgen(context.pixel);
  const bool alters_texels =
      unit.is_4d_on || (sampling && (sampling->is_wide() || sampling->has_post_filter()));
  if (!has_texgen && !alters_texels && !texture_table && imaging.is_idle()) return false;
  if (const char* obstacle = find_obstacle(context)) {
    context.warn(std::string("drawing without the extensions, because ") + obstacle);
    return false;
  }

  Shader shader;
  describe_framebuffer(shader, gl);
  describe_source(shader, gl, source);
  describe_imaging(shader, imaging);
  if (has_texgen) describe_texgen(shader, gl, context.pixel);
  if (sampling) {
    // A fetch from an incomplete texture gives nothing, and this one has no mipmaps.
    if (unit.is_4d_on) state.set_texture_parameter(sampling->target, GL_TEXTURE_MAX_LEVEL, 0);
    describe_sampling(shader, context, *sampling);
    describe_table(shader, kTextureTable, texture_table);
    describe_environment(shader, gl, sampling->base_format);
  }
  // A driver may clamp pixels on their way to a shader, and the matrix takes them unclamped.
  if (!imaging.is_idle()) state.stop_clamp(GL_CLAMP_FRAGMENT_COLOR);
  shader.use(context, state);
  if (source == Source::kGeometry) refresh_vertex_state(gl);
  return true;
}

}  // namespace pixtex::layer
