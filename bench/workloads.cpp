#include "workloads.h"

#include <stdexcept>

#include "looks.h"
#include "peers.h"

namespace pixtex::bench {
namespace {

// The function at the centre of each texel of a texture that has one size on all its axes.
std::vector<Color> texel_centres(Color (*function)(const Color&), int dimensions, int size) {
  std::vector<Color> texels(static_cast<std::size_t>(std::pow(size, dimensions)));
  for (std::size_t i = 0; i < texels.size(); ++i) {
    Color at{};
    for (std::size_t axis = 0, rest = i; axis < 4; ++axis, rest /= size) {
      at[axis] = (static_cast<float>(rest % size) + 0.5F) / static_cast<float>(size);
    }
    texels[i] = function(at);
  }
  return texels;
}

std::vector<Color> half_table() {
  std::vector<Color> entries(kHalfPatterns);
  for (int pattern = 0; pattern < kHalfPatterns; ++pattern)
    entries[pattern] = half_functions(pattern);
  return entries;
}

void use_as_table(const Gl& gl, GLenum target, GLint filter, int dimensions) {
  constexpr GLenum kWraps[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R,
                               GL_TEXTURE_WRAP_Q_SGIS};
  for (int axis = 0; axis < dimensions; ++axis)
    gl.TexParameteri(target, kWraps[axis], GL_CLAMP_TO_EDGE);
  gl.TexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
  gl.TexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
  gl.TexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  gl.Enable(target);
}

template <GLint kInternalFormat, GLenum kEnable = GL_PIXEL_TEX_GEN_SGIX>
void through_cube(const Gl& gl) {
  load_cube(gl, kInternalFormat);
  gl.Enable(kEnable);
}

template <GLint kInternalFormat>
void through_odd_cube(const Gl& gl) {
  load_cube(gl, kInternalFormat, kCubeSize + 1);
  gl.Enable(GL_PIXEL_TEX_GEN_SGIX);
}

std::vector<Peer> cube_peers(int side) {
  return {{"OpenColorIO", [=](const Picture& in) { return opencolorio_cube(in, side, true); }},
          {"OpenColorIO.trilinear",
           [=](const Picture& in) { return opencolorio_cube(in, side, false); }},
          {"FFmpeg", [=](const Picture& in) { return ffmpeg_cube(in, side); }},
          {"LittleCMS", [=](const Picture& in) { return little_cms_cube(in, side); }}};
}

void through_half_texture(const Gl& gl) {
  gl.TexImage1D(GL_TEXTURE_1D, 0, GL_RGBA16F, kHalfPatterns, 0, GL_RGBA, GL_FLOAT,
                half_table().data());
  use_as_table(gl, GL_TEXTURE_1D, GL_NEAREST, 1);
  gl.PixelTexGenParameteriSGIS(GL_COLOR_TO_TEXTURE_COORD_SGIX, GL_COLOR_BIT_PATTERN_SGIX);
  gl.Enable(GL_PIXEL_TEX_GEN_SGIX);
}

void through_ink_table(const Gl& gl) {
  constexpr int kSize = kInkTableSize;
  gl.TexImage4DSGIS(GL_TEXTURE_4D_SGIS, 0, GL_RGBA8, kSize, kSize, kSize, kSize, 0, GL_RGBA,
                    GL_FLOAT, texel_centres(inks_to_rgb, 4, kSize).data());
  use_as_table(gl, GL_TEXTURE_4D_SGIS, GL_LINEAR, 4);
  gl.Enable(GL_PIXEL_TEXTURE_SGIS);
}

// Alpha is scaled to reach all nine levels, which takes a float framebuffer.
void through_mipmaps(const Gl& gl) {
  for (int level = 0, size = 256; size > 0; ++level, size /= 2) {
    gl.TexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, size, size, 0, GL_RGBA, GL_FLOAT,
                  texel_centres(grade, 2, size).data());
  }
  use_as_table(gl, GL_TEXTURE_2D, GL_LINEAR, 2);
  gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  gl.PixelTransferf(GL_ALPHA_SCALE, 8);
  gl.PixelTexGenParameteriSGIS(GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX, GL_ALPHA);
  gl.Enable(GL_PIXEL_TEX_GEN_SGIX);
}

void scaled_and_biased(const Gl& gl) {
  through_cube<GL_RGBA8>(gl);
  gl.TexParameterfv(GL_TEXTURE_3D, GL_POST_TEXTURE_FILTER_SCALE_SGIX,
                    Color{1.2F, 1.1F, 0.9F, 1}.data());
  gl.TexParameterfv(GL_TEXTURE_3D, GL_POST_TEXTURE_FILTER_BIAS_SGIX,
                    Color{-0.1F, 0, 0.1F, 0}.data());
}

void through_bits_table(const Gl& gl) {
  gl.ColorTableSGI(GL_COLOR_TABLE, GL_RGB16F, kHalfPatterns, GL_RGBA, GL_FLOAT,
                   half_table().data());
  const GLint mode = GL_COLOR_TABLE_BITS_SGIX;
  gl.ColorTableParameterivSGI(GL_COLOR_TABLE, GL_COLOR_TABLE_INDEX_MODE_SGIX, &mode);
  gl.Enable(GL_COLOR_TABLE);
}

void through_curves(const Gl& gl) {
  gl.PixelTransferf(GL_GREEN_SCALE, 0.9F);
  const auto diagonal = [](const Color& at) { return grade({at[0], at[0], at[0]}); };
  for (const GLenum table : {GL_COLOR_TABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE}) {
    gl.ColorTableSGI(table, GL_RGB8, 256, GL_RGBA, GL_FLOAT,
                     texel_centres(diagonal, 1, 256).data());
    gl.Enable(table);
  }
}

void blended(const Gl& gl) {
  gl.BlendFunc(GL_SRC_ALPHA, GL_ZERO);  // reads the framebuffer, yet gives the same each time
  gl.Enable(GL_BLEND);
}

void draw_zoomed(const Gl& gl, const Picture& input) {
  gl.PixelZoom(2, 2);
  gl.PixelStorei(GL_UNPACK_ROW_LENGTH, input.size.width);
  gl.DrawPixels(input.size.width / 2, input.size.height / 2, GL_RGBA, input.type,
                input.bytes.data());
}

void copy_down(const Gl& gl, const Picture& input) {
  gl.CopyPixels(0, input.size.height, input.size.width, input.size.height, GL_COLOR);
}

void draw_tiles(const Gl& gl, const Picture& input) {
  constexpr int kTile = 16;
  const std::size_t pixel_bytes = input.bytes.size() / input.size.pixels();
  gl.PixelStorei(GL_UNPACK_ROW_LENGTH, input.size.width);
  for (int y = 0; y + kTile <= input.size.height; y += kTile) {
    for (int x = 0; x + kTile <= input.size.width; x += kTile) {
      gl.WindowPos2i(x, y);
      gl.DrawPixels(
          kTile, kTile, GL_RGBA, input.type,
          &input.bytes[(static_cast<std::size_t>(y) * input.size.width + x) * pixel_bytes]);
    }
  }
}

class GlJob final : public Job {
 public:
  GlJob(const Workload& workload, const char* library, const Picture& input)
      : Job(input), workload_(workload), context_(library, framebuffer()), gl_(context_) {
    workload.set_up(gl_);
  }

  void run() override {
    workload_.draw(gl_, input_);
    gl_.Finish();
    if (gl_.GetError() != GL_NO_ERROR) throw std::runtime_error("a call gave a GL error");
  }

 private:
  Picture& framebuffer() {
    if (workload_.copies) output_ = input_.stacked(2);
    return output_;
  }

  const Workload& workload_;
  OsMesaContext context_;
  Gl gl_;
};

}  // namespace

void load_cube(const Gl& gl, GLint internal_format, int side) {
  gl.TexImage3D(GL_TEXTURE_3D, 0, internal_format, side, side, side, 0, GL_RGBA, GL_FLOAT,
                texel_centres(grade, 3, side).data());
  use_as_table(gl, GL_TEXTURE_3D, GL_LINEAR, 3);
}

void draw_whole(const Gl& gl, const Picture& input) {
  gl.DrawPixels(input.size.width, input.size.height, GL_RGBA, input.type, input.bytes.data());
}

const std::vector<Workload>& workloads() {
  using enum Content;
  constexpr GLenum kBytes = GL_UNSIGNED_BYTE;
  constexpr auto kCube = through_cube<GL_RGBA8>;
  constexpr auto kSgisCube = through_cube<GL_RGBA8, GL_PIXEL_TEXTURE_SGIS>;
  std::vector<Peer> byte_peers = cube_peers(kCubeSize);
  if (has_llvmpipe()) byte_peers.push_back({"llvmpipe", llvmpipe_cube});
  static const std::vector<Workload> all = {
      {.name = "cube.rgba8",
       .type = kBytes,
       .content = kOpaque,
       .set_up = kCube,
       .peers = byte_peers,
       .goal = 4},
      {.name = "cube.rgba32f",
       .type = GL_FLOAT,
       .content = kOpaque,
       .set_up = through_cube<GL_RGBA32F>,
       .peers = cube_peers(kCubeSize),
       .goal = 2.25},
      {.name = "cube33.rgba8",
       .type = kBytes,
       .content = kOpaque,
       .set_up = through_odd_cube<GL_RGBA8>,
       .peers = cube_peers(kCubeSize + 1)},
      {.name = "cube33.rgba32f",
       .type = GL_FLOAT,
       .content = kOpaque,
       .set_up = through_odd_cube<GL_RGBA32F>,
       .peers = cube_peers(kCubeSize + 1)},
      {.name = "bits_table",
       .type = GL_HALF_FLOAT,
       .content = kOpaque,
       .set_up = through_bits_table,
       .peers = {{"OpenColorIO", opencolorio_half_table}},
       .goal = 7},
      {.name = "cmyk",
       .type = kBytes,
       .content = kFourChannel,
       .set_up = through_ink_table,
       .peers = {{"LittleCMS", little_cms_inks}},
       .goal = 3},
      {.name = "cube.noise",
       .type = kBytes,
       .content = kNoise,
       .set_up = kCube,
       .peers = byte_peers},
      {"half_texture", GL_HALF_FLOAT, kOpaque, through_half_texture},
      {"cube.rgba16", GL_UNSIGNED_SHORT, kOpaque, through_cube<GL_RGBA16>},
      {"cube.sgis", kBytes, kOpaque, kSgisCube},
      {"cube.sgis_alpha", kBytes, kFourChannel, kSgisCube},
      {"cube.scale_bias", kBytes, kOpaque, scaled_and_biased},
      {"cube.zoom", kBytes, kOpaque, kCube, draw_zoomed},
      {"cube.copy", kBytes, kOpaque, kCube, copy_down, true},
      {"cube.16x16", kBytes, kOpaque, kCube, draw_tiles},
      {"mipmaps", GL_HALF_FLOAT, kFourChannel, through_mipmaps},
      {"curves", kBytes, kOpaque, through_curves},
      {"blend", kBytes, kFourChannel, blended},
      {"plain", kBytes, kOpaque, [](const Gl&) {}},
  };
  return all;
}

std::unique_ptr<Job> make_gl_job(const Workload& workload, const char* library,
                                 const Picture& input) {
  return std::make_unique<GlJob>(workload, library, input);
}

}  // namespace pixtex::bench
