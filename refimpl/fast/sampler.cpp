#include "fast/sampler.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace pixtex::fast {
namespace {

using model::Filter;

// Up to this size, a coordinate's upper plane has all the bits of a weight.
constexpr int kMaxCoarseSize = 1 << (kUpperBits - kWeightBits);
constexpr Number kByte{Number::kUnsigned, 8};

model::Color border_texel(const model::Texture& texture) {
  const model::InternalFormat& format = texture.base().format;
  std::array<float, 4> color = texture.sampler.border_color.components;
  if (!format.resolution.is_float) {
    for (float& component : color) component = component > 0 ? std::min(component, 1.0F) : 0;
  }
  return {as_texel(color, format.base, 0.0F, 1.0F)};
}

Rgba mix(Rgba first, const Rgba& second, PlaneId weight) {
  Program& program = *first[0].program;
  for (const model::Channel c : model::kChannels) {
    first[c].plane =
        program.emit(program.kernels().mix, {first[c].plane, second[c].plane, weight})[0];
  }
  return first;
}

Rgba select_color(Value mask, Rgba where_set, const Rgba& where_clear) {
  for (const model::Channel c : model::kChannels) {
    where_set[c] = select(mask, where_set[c], where_clear[c]);
  }
  return where_set;
}

// One reading of a texture, with one filter.
class Lookup {
 public:
  // `level` picks one of the levels for each pixel, and is kNoPlane if there is only one. Pixels
  // outside the mask `wanted`, if there is one, may come out as anything.
  Lookup(const Fragment& fragment, const model::Texture& texture, Levels levels, PlaneId level,
         PlaneId wanted)
      : program_(*fragment.depth.program),
        kernels_(program_.kernels()),
        fragment_(fragment),
        texture_(texture),
        levels_(levels),
        base_(*levels[0]),
        level_(level),
        wanted_(wanted) {}

  Rgba read(Filter filter, TextureCache& cache) {
    if (filter == Filter::kNearest) return nearest();
    std::function<SlicePlaces()> places;
    if (is_plain(2, kByte)) places = [this] { return slice_places(); };
    const auto padded = cache.find(levels_, texture_.sampler.wrap, border_texel(texture_),
                                   program_.pixels(), places);
    if (!padded) return linear_in_place();
    program_.keep(padded);
    return places && padded->slices ? linear_in_slices(*padded) : linear(*padded);
  }

 private:
  PlaneId word(Word value) { return constant_word(program_, value).plane; }

  Rgba color(const Step::Outputs& planes) {
    return {{{&program_, planes[0]},
             {&program_, planes[1]},
             {&program_, planes[2]},
             {&program_, planes[3]}}};
  }

  // Whether the coordinate is a number of this kind as it stands.
  [[nodiscard]] bool is_plain(int axis, Number number) const {
    const auto& [value, divisor, plane] = fragment_.coordinates[axis];
    return plane == nullptr && !divisor && value.number == number;
  }

  // Whether the first axes are those of a colour cube, with such coordinates.
  [[nodiscard]] bool is_cube(int axes, Number number) const {
    bool is = base_.dimensions == 3 && level_ == kNoPlane;
    for (int axis = 0; is && axis < axes; ++axis) {
      const int size = base_.inner_size(axis);
      is = is_plain(axis, number) && texture_.sampler.wrap[axis] == model::Wrap::kClampToEdge &&
           std::has_single_bit(static_cast<Word>(size)) && size > 1 && size <= kMaxCoarseSize;
    }
    return is;
  }

  Step::Inputs cube_address(const CubeAddress& kernels) {
    const auto& at = fragment_.coordinates;
    const auto [index, s, t, r] = program_.emit(
        kernels.from_planes, {at[0].value.plane, at[1].value.plane, at[2].value.plane},
        Cube{{base_.inner_size(0), base_.inner_size(1), base_.inner_size(2)}});
    return {wanted_, index, s, t, r};
  }

  // Along the first axes of a padded texture, within the one that `index` counts.
  Step::Inputs padded_address(const PaddedTexture& padded, int axes, PlaneId index) {
    Step::Inputs inputs = {wanted_};
    for (int axis = axes - 1; axis >= 0; --axis) {
      const int pitch = axis == base_.dimensions - 1 ? 1 : padded.size[axis];
      const Step::Outputs outputs =
          address(kernels_.padded_address, axis, Filter::kLinear, index, {.pitch = pitch});
      index = outputs[0];
      inputs[2 + axis] = outputs[1];
    }
    inputs[1] = index;
    return inputs;
  }

  // By the kernels that would otherwise run for each pixel.
  [[nodiscard]] SlicePlaces slice_places() const {
    const model::Wrap wrap = texture_.sampler.wrap[2];
    Plane planes[6] = {};
    std::iota(planes[1].words.begin(), planes[1].words.end(), 0);
    const Span span{.lanes = kSpanLength, .planes = planes};
    kernels_.code_coordinate[1].kernel(
        {nullptr, {1}, {2, 3}, CoordinateInput{kByte, {}, wrap == model::Wrap::kRepeat}}, span);
    kernels_.padded_address.kernel({nullptr, {2, 3}, {4, 5}, Axis{base_.inner_size(2), wrap}},
                                   span);
    return {planes[4], planes[5]};
  }

  Step::Outputs wrapped_coordinate(int axis, Filter filter) {
    const auto& [value, divisor, plane] = fragment_.coordinates[axis];
    const bool repeats = texture_.sampler.wrap[axis] == model::Wrap::kRepeat;
    if (plane != nullptr) {
      return program_.emit(kernels_.attribute_coordinate, {},
                           Gradient{plane->per_x, plane->per_y, plane->constant, repeats});
    }
    const int size = base_.inner_size(axis);
    const bool has_lower = !std::has_single_bit(static_cast<Word>(size)) ||
                           (filter == Filter::kLinear && size > kMaxCoarseSize);
    if (divisor) {
      const Word one =
          divisor->number == kBinary32 ? std::bit_cast<Word>(1.0F) : divisor->number.all_ones();
      const PlaneId is_one = program_.emit(kernels_.is_all, {divisor->plane}, one)[0];
      return program_.emit(kernels_.divided_coordinate[has_lower],
                           {value.plane, divisor->plane, is_one},
                           CoordinateInput{value.number, divisor->number, repeats});
    }
    const Operation& operation = value.number == kBinary32 ? kernels_.float_coordinate[has_lower]
                                 : value.number.bits <= 16 ? kernels_.code_coordinate[has_lower]
                                                           : kernels_.long_code_coordinate;
    return program_.emit(operation, {value.plane}, CoordinateInput{value.number, {}, repeats});
  }

  Step::Outputs address(const Operation& operation, int axis, Filter filter, PlaneId outer,
                        Axis parameters = {}) {
    parameters.size = base_.inner_size(axis);
    parameters.wrap = texture_.sampler.wrap[axis];
    parameters.border = base_.border;
    const Step::Outputs coordinate = wrapped_coordinate(axis, filter);
    return program_.emit(operation, {coordinate[0], coordinate[1], outer, level_}, parameters);
  }

  Rgba fetch(PlaneId index) {
    if (texels_ == nullptr) {
      const auto texels = std::make_shared<TexelLevels>();
      for (std::size_t i = 0; i < levels_.size(); ++i)
        texels->texels[i] = levels_[i]->texels.data();
      texels->border = border_texel(texture_);
      program_.keep(texels);
      texels_ = texels.get();
    }
    const PlaneId level = level_ == kNoPlane ? word(0) : level_;
    return color(program_.emit(kernels_.fetch, {wanted_, index, level}, texels_));
  }

  Rgba nearest() {
    PlaneId index = word(0);
    for (int axis = base_.dimensions - 1; axis >= 0; --axis) {
      index = address(kernels_.nearest_address, axis, Filter::kNearest, index)[0];
    }
    if (level_ != kNoPlane) return fetch(index);
    return color(program_.emit(kernels_.look_up.back(), {index}, Table{base_.texels.data()}));
  }

  Rgba linear(const PaddedTexture& padded) {
    const int last_axis = base_.dimensions - 1;
    PlaneId origin = word(0);
    if (level_ != kNoPlane) origin = look_up({&program_, level_}, {padded.origins.data()}).plane;
    const Step::Inputs inputs = is_cube(3, kBinary32)
                                    ? cube_address(kernels_.float_cube)
                                    : padded_address(padded, base_.dimensions, origin);
    if (!padded.cells)
      return color(program_.emit(kernels_.filters[last_axis].to_planes, inputs, padded.texels));
    PaddedTexels cells = padded.texels;
    cells.bytes = reinterpret_cast<const std::byte*>(padded.cells.get());
    return color(program_.emit(kernels_.filters.back().to_planes, inputs, cells));
  }

  Rgba linear_in_slices(const PaddedTexture& padded) {
    const Step::Inputs inputs =
        is_cube(2, kByte) ? cube_address(kernels_.byte_cube)
                          : padded_address(padded, 2, fragment_.coordinates[2].value.plane);
    PaddedTexels slices = padded.texels;
    slices.bytes = reinterpret_cast<const std::byte*>(padded.slices.get());
    return color(program_.emit(kernels_.filters[1].to_planes, inputs, slices));
  }

  // Bit n of a corner's number says which neighbour it is along axis n.
  Rgba linear_in_place() {
    std::array<PlaneId, 16> corners = {word(0)};
    std::array<PlaneId, 4> weights{};
    for (int axis = base_.dimensions - 1, count = 2; axis >= 0; --axis, count *= 2) {
      for (int corner = count - 1; corner >= 0; --corner) {
        const Step::Outputs outputs = address(kernels_.corner_address, axis, Filter::kLinear,
                                              corners[corner / 2], {.neighbour = corner % 2});
        corners[corner] = outputs[0];
        weights[axis] = outputs[1];
      }
    }
    return mix_corners(corners, weights, 0, 0);
  }

  Rgba mix_corners(const std::array<PlaneId, 16>& corners, const std::array<PlaneId, 4>& weights,
                   int axis, int corner) {
    if (axis == base_.dimensions) return fetch(corners[corner]);
    const Rgba first = mix_corners(corners, weights, axis + 1, corner);
    return mix(first, mix_corners(corners, weights, axis + 1, corner | 1 << axis), weights[axis]);
  }

  Program& program_;
  const Kernels& kernels_;
  const Fragment& fragment_;
  const model::Texture& texture_;
  Levels levels_;
  const model::TexelImage& base_;
  PlaneId level_;
  PlaneId wanted_;
  const TexelLevels* texels_ = nullptr;
};

LevelRule level_rule(const Fragment& fragment, const model::Texture& texture) {
  const model::Sampler& sampler = texture.sampler;
  const bool crosses_late = fragment.has_core_crossover && sampler.mag_filter == Filter::kLinear &&
                            sampler.min_filter == Filter::kNearest &&
                            sampler.mipmap_filter != model::MipmapFilter::kNone;
  // Only a lambda of zero ever escapes the clamps.
  return {fragment.clamps_lambda ? sampler.min_lod : 0,
          fragment.clamps_lambda ? sampler.max_lod : 0, crosses_late ? 0.5F : 0.0F,
          static_cast<int>(texture.levels.size()) - 1,
          sampler.mipmap_filter != model::MipmapFilter::kNearest};
}

// With one lambda for all pixels, the choice is made now, by the same kernel.
Rgba sample_at_one_lambda(const Fragment& fragment, const model::Texture& texture,
                          TextureCache& cache) {
  Program& program = *fragment.depth.program;
  const Kernels& kernels = program.kernels();
  const LevelRule rule = level_rule(fragment, texture);
  Plane planes[6];
  std::fill_n(planes[1].words.begin(), kernels.lanes, std::bit_cast<Word>(fragment.lambda));
  kernels.select_levels.kernel({nullptr, {1}, {2, 3, 4, 5}, rule},
                               {.lanes = kernels.lanes, .planes = planes});
  const Word level = planes[2].words[0];
  const Word weight = planes[3].words[0];
  const bool mixes = planes[4].words[0] != 0 && rule.mixes_levels;
  const bool is_minified = planes[5].words[0] != 0;

  const auto read = [&](std::size_t which) {
    return Lookup(fragment, texture, Levels(texture.levels).subspan(which, 1), kNoPlane, kNoPlane)
        .read(is_minified ? texture.sampler.min_filter : texture.sampler.mag_filter, cache);
  };
  const Rgba first = read(level);
  return mixes ? mix(first, read(level + 1), constant_word(program, weight).plane) : first;
}

Rgba sample_at_each_lambda(const Fragment& fragment, Value lambda, const model::Texture& texture,
                           TextureCache& cache) {
  Program& program = *lambda.program;
  const model::Sampler& sampler = texture.sampler;
  const LevelRule rule = level_rule(fragment, texture);
  const auto [level, weight, mixes, is_minified] =
      program.emit(program.kernels().select_levels, {lambda.plane}, rule);
  const Levels levels = texture.levels;
  const bool has_one_filter = sampler.min_filter == sampler.mag_filter;

  Rgba color = Lookup(fragment, texture, levels, levels.size() > 1 ? level : kNoPlane,
                      has_one_filter ? kNoPlane : is_minified)
                   .read(sampler.min_filter, cache);
  if (rule.mixes_levels && levels.size() > 1) {
    // Pixels that do not mix keep their level, which may be the last.
    const PlaneId step = field({&program, mixes}, {.mask = 1}).plane;
    const PlaneId next = program.emit(program.kernels().add_bytes, {level, step})[0];
    const Rgba second =
        Lookup(fragment, texture, levels, next, mixes).read(sampler.min_filter, cache);
    color = select_color({&program, mixes}, mix(color, second, weight), color);
  }
  if (has_one_filter) return color;
  const Value minified{&program, is_minified};
  const Value magnified = select(minified, constant_word(program, 0), constant_word(program, ~0U));
  return select_color(minified, color,
                      Lookup(fragment, texture, levels.first(1), kNoPlane, magnified.plane)
                          .read(sampler.mag_filter, cache));
}

}  // namespace

Rgba sample(const Fragment& fragment, const model::Texture& texture, TextureCache& cache) {
  const Rgba texel = fragment.varying_lambda
                         ? sample_at_each_lambda(fragment, *fragment.varying_lambda, texture, cache)
                         : sample_at_one_lambda(fragment, texture, cache);
  // This changes no value, but lets the program see which channels are equal or constant.
  Program& program = *texel[0].program;
  return as_texel(texel, texture.base().format.base, constant(program, 0), constant(program, 1));
}

}  // namespace pixtex::fast
