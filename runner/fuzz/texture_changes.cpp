// Random textures, and changes to them that a cache has to notice.
#include <algorithm>

#include "fuzz/author.h"

namespace pixtex::fuzz {
namespace {

std::string command_for(const Author& author, const std::string& stem) {
  return stem + std::to_string(author.dimensions) + (author.dimensions == 4 ? "DSGIS" : "D");
}

// Mostly a few texels, but now and then as long an axis as there can be.
std::vector<int> random_size(Author& author) {
  const int longest = 6 - author.dimensions;
  std::vector<int> size(author.dimensions);
  for (int& side : size) side = 1 << author.between(0, author.one_in(3) ? longest : longest / 2);
  if (author.one_in(40)) {
    std::fill(size.begin(), size.end(), 1);
    size[author.bits() % size.size()] =
        1 << (author.one_in(20) ? author.between(12, 16) : author.between(6, 10));
  }
  if (author.one_in(3)) {
    for (int& side : size)
      side = author.one_in(2) && side < 64 ? side + 1 : author.between(side / 2 + 1, side);
  }
  return size;
}

void set_wrap(Author& author, int axis) {
  constexpr double kAxes[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R,
                              GL_TEXTURE_WRAP_Q_SGIS};
  author.call("glTexParameteri", {texture_target(author), kAxes[axis],
                                  author.among({GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE})});
}

void set_filters(Author& author, bool mipmaps) {
  const int plain = author.between(GL_NEAREST, GL_LINEAR);
  const double target = texture_target(author);
  author.call("glTexParameteri",
              {target, GL_TEXTURE_MAG_FILTER, author.one_in(3) ? GL_LINEAR : plain});
  author.call(
      "glTexParameteri",
      {target, GL_TEXTURE_MIN_FILTER,
       mipmaps ? author.between(GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR) : plain});
}

void define_levels(Author& author, bool mipmaps) {
  std::vector<int> size = random_size(author);
  const double format = author.internal_format();
  const double border =
      author.one_in(6) && *std::max_element(size.begin(), size.end()) < 64 ? 1 : 0;
  for (int level = 0;; ++level) {
    Numbers sides;
    for (const int side : size) sides.push_back(side + 2 * border);
    author.call(command_for(author, "glTexImage"),
                join({{texture_target(author), static_cast<double>(level), format},
                      sides,
                      {border},
                      author.color_encoding(true)}));
    if (!mipmaps || *std::max_element(size.begin(), size.end()) == 1) return;
    for (int& side : size) side = std::max(side / 2, 1);
  }
}

}  // namespace

double texture_target(const Author& author) {
  constexpr double kTargets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_4D_SGIS};
  return kTargets[author.dimensions - 1];
}

void define_texture(Author& author) {
  if (!author.one_in(4)) author.call("glDisable", {texture_target(author)});
  author.dimensions = author.between(1, 4);
  if (author.one_in(4))
    author.call("glBindTexture", {texture_target(author), author.between(0, 3)});
  const bool mipmaps = author.dimensions < 4 && author.one_in(3);
  define_levels(author, mipmaps);
  set_filters(author, mipmaps);
  for (int axis = 0; axis < author.dimensions; ++axis) set_wrap(author, axis);
  author.call("glEnable", {texture_target(author)});
  if (mipmaps && author.one_in(2))
    author.call("glPixelTexGenParameteriSGIS", {GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX, GL_ALPHA});
}

void change_texels(Author& author) {
  const Numbers level = {texture_target(author), author.among({0, 0, 0, 1})};
  Numbers offset;
  Numbers size;
  for (int axis = 0; axis < author.dimensions; ++axis) {
    offset.push_back(author.among({0, 0, 0, 0, 0, 0, 1, -1}));
    size.push_back(author.among({1, 1, 1, 2}));
  }
  const Numbers corner = {author.among({-1, 0, 0, 2}), author.among({0, 0, 1})};
  if (author.dimensions <= 2 && author.one_in(5)) {
    author.call(command_for(author, "glCopyTexImage"),
                join({level, {author.internal_format()}, corner, Numbers(size.size(), 4), {0}}));
  } else if (author.dimensions <= 3 && author.one_in(4)) {
    size.resize(std::min(author.dimensions, 2));
    author.call(command_for(author, "glCopyTexSubImage"), join({level, offset, corner, size}));
  } else if (author.one_in(10)) {
    author.call("glDeleteTextures", {1}, {author.among({1, 2, 3})});
  } else {
    author.call(command_for(author, "glTexSubImage"),
                join({level, offset, size, author.color_encoding(true)}));
  }
}

void change_texture_state(Author& author) {
  const double target = texture_target(author);
  switch (author.between(0, 7)) {
    case 0: return set_wrap(author, author.between(0, author.dimensions - 1));
    case 1: return set_filters(author, author.one_in(5));
    case 2:
      return author.call("glTexParameterfv", {target, GL_TEXTURE_BORDER_COLOR},
                         author.numbers(4, -0.5, 1.5));
    case 3:
      return author.call(
          "glTexParameterf",
          {target, author.between(GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LOD), author.number(-1, 3)});
    case 4:
      return author.call("glTexParameteri",
                         {target, author.between(GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL),
                          author.between(0, 2)});
    default:
      author.call("glTexEnvfv", {GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR},
                  author.numbers(4, -0.5, 1.5));
      return author.call("glTexEnvi",
                         {GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE,
                          author.among({GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND})});
  }
}

}  // namespace pixtex::fuzz
