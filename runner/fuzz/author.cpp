#include "fuzz/author.h"

#include <array>
#include <stdexcept>

#include "fuzz/values.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::fuzz {
namespace {

void change_state(Author& author) {
  constexpr void (*kChanges[])(Author&) = {
      change_pixel_store,    change_transfer,      change_transfer,      change_color_table,
      change_extension,      change_extension,     change_extension,     change_raster,
      change_fragment_state, change_texture_state, change_texture_state, change_texture_state,
      change_texels,         define_texture};
  author.among(kChanges)(author);
}

void change_state_and_draw(Author& author) {
  for (int i = author.between(0, 4); i > 0; --i) change_state(author);
  draw(author);
}

void add_round(Author& author) {
  if (author.one_in(12)) {
    author.call("glPushAttrib", {author.bits()});
    change_state_and_draw(author);
    author.call("glPopAttrib");
  } else if (author.one_in(12)) {
    author.call("glNewList", {1, author.among({GL_COMPILE, GL_COMPILE_AND_EXECUTE})});
    change_state_and_draw(author);
    author.call("glEndList");
    change_state(author);
    author.call("glCallList", {1});
  } else {
    change_state_and_draw(author);
  }
  if (author.one_in(4)) query(author);
}

}  // namespace

Numbers join(std::initializer_list<Numbers> lists) {
  Numbers all;
  for (const Numbers& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

void Author::call(const std::string& name, const Numbers& scalars, Numbers array) {
  cases::ScalarCall call{api::find_command(name)};
  if (call.command == nullptr) throw std::logic_error("no such command: " + name);
  std::size_t next = 0;
  for (const api::Parameter& parameter : call.command->parameters) {
    call.values.push_back(parameter.passing == api::Passing::kValue ? scalars.at(next++) : 0);
  }
  if (!scalars.empty() && name != "glNewList" && name != "glBegin" && one_in(80)) spoil(call);
  script.lines.push_back({std::move(call), std::move(array), bits()});
}

void Author::call(const std::string& name, std::initializer_list<Number> scalars, Numbers array) {
  Numbers values;
  for (const Number& scalar : scalars) values.push_back(scalar.value);
  call(name, values, std::move(array));
}

void Author::spoil(cases::ScalarCall& call) {
  const std::size_t victim = bits() % call.values.size();
  const api::Parameter& parameter = call.command->parameters[victim];
  if (parameter.passing != api::Passing::kValue) return;
  if (parameter.scalar == api::Scalar::kEnum) {
    call.values[victim] = among(
        {0, 0x1234, GL_RGB, GL_BITMAP, GL_TEXTURE_2D, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT_5_6_5});
  } else if (parameter.scalar == api::Scalar::kInt) {
    call.values[victim] = among({-1, 0, 3, 17, -2147483648.0});
  }
}

void Author::toggle(double capability) { call(one_in(4) ? "glDisable" : "glEnable", {capability}); }

double Author::number(double low, double high) { return awkward_float(*this, low, high); }

Numbers Author::numbers(std::size_t count, double low, double high) {
  Numbers values(count);
  for (double& value : values) value = number(low, high);
  return values;
}

Numbers Author::color_encoding(bool with_indices) {
  using model::PixelFormat;
  using model::PixelType;
  if (one_in(2))
    return {GL_RGBA, among({GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_HALF_FLOAT, GL_FLOAT})};
  for (;;) {
    const auto format =
        static_cast<PixelFormat>(between(0, static_cast<int>(PixelFormat::kLuminanceAlpha)));
    const auto type =
        static_cast<PixelType>(between(0, static_cast<int>(PixelType::kUnsignedInt2101010Rev)));
    const bool is_wanted =
        format >= PixelFormat::kRed || (with_indices && format == PixelFormat::kColorIndex);
    if (is_wanted && tokens::is_allowed({format, type})) {
      return {static_cast<double>(tokens::token_of(format)),
              static_cast<double>(tokens::token_of(type))};
    }
  }
}

double Author::plain_type() { return one_in(8) ? GL_HALF_FLOAT : between(GL_BYTE, GL_FLOAT); }

double Author::internal_format() {
  if (one_in(2))
    return among({GL_RGBA8, GL_RGB8, GL_RGBA16, GL_RGBA16F, GL_RGBA32F, GL_R3_G3_B2, GL_LUMINANCE});
  return one_in(3) ? between(GL_RGBA32F, GL_LUMINANCE_ALPHA16F_ARB) : between(GL_ALPHA4, GL_RGBA16);
}

Script random_script(std::uint64_t seed) {
  Author author(seed);
  // Wide enough, now and then, for a row to take several spans.
  const bool is_wide = author.one_in(40);
  author.script.framebuffer = {
      author.among(image::kFormats), is_wide ? author.between(100, 1100) : author.between(1, 37),
      author.between(1, is_wide             ? 2
                        : author.one_in(20) ? 9
                                            : 4),
      author.among(std::array{cases::ChannelOrder::kRgba, cases::ChannelOrder::kRgba,
                              cases::ChannelOrder::kBgra, cases::ChannelOrder::kArgb})};
  author.script.framebuffer.is_top_down = author.one_in(4);
  author.script.has_three_bytes =
      author.script.framebuffer.format == image::Format::kRgba8 && author.one_in(3);
  author.script.size_factor = author.one_in(10)  ? 1 << author.between(11, 20)
                              : author.one_in(2) ? 1
                                                 : 1 << author.between(3, 10);
  author.script.threads = author.one_in(4) ? author.between(2, 3) : 1;

  for (const model::OpenRuling& ruling : model::kOpenRulings)
    author.script.readings.*ruling.flag = author.one_in(12);

  if (author.one_in(2)) fill_buffers(author);
  if (!author.one_in(8)) define_texture(author);
  if (!author.one_in(6))
    author.call("glEnable", {author.among({GL_PIXEL_TEX_GEN_SGIX, GL_PIXEL_TEXTURE_SGIS})});
  if (author.one_in(2)) author.call("glTexEnvi", {GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE});
  for (int rounds = author.between(1, 4); rounds > 0; --rounds) add_round(author);
  return std::move(author.script);
}

}  // namespace pixtex::fuzz
