#include "data/file_generators.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <climits>
#include <stdexcept>

#include "data/cube_file.h"
#include "data/element.h"
#include "image/image_file.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

// `variety` is all that the data depends on but the file.
template <typename Data, typename Read>
std::shared_ptr<const Data> read_data_file(const Value& name, const std::string& variety,
                                           std::size_t size, DataStore& store, const Read& read) {
  const std::filesystem::path& path = store.sources().file_named(name);
  try {
    return store.get<Data>(variety + " " + path.string(), size, [&] { return read(path); });
  } catch (const std::runtime_error& failure) {
    name.reject(failure.what());
  }
}

const CubeTable& choose_table(const CubeFile& file, const Value& name, const Value* choice) {
  if (choice == nullptr) {
    if (file.table_1d && file.table_3d) {
      name.reject(name.describe() +
                  R"( has a 1D shaper before its 3D table, and one call takes only one; load each )"
                  R"(with {"file": ..., "table": "1d"} or "3d")");
    }
    return file.table_1d ? *file.table_1d : file.table_3d.value();
  }
  const std::string kind = to_lower(choice->text());
  if (kind != "1d" && kind != "3d") choice->reject_for(R"("1d" or "3d")");
  const std::optional<CubeTable>& table = kind == "1d" ? file.table_1d : file.table_3d;
  if (!table) choice->reject(fmt::format("{} has no {} table", name.describe(), to_upper(kind)));
  return *table;
}

void check_fit(const CubeTable& table, const Value& name, const Canvas& canvas) {
  const int side = table.side;
  const bool is_3d = std::ssize(table.entries) != side;
  const bool fits = is_3d && canvas.dimensions == 3
                        ? canvas.size == model::Extent{side, side, side, 1}
                        : canvas.count() == std::ssize(table.entries);
  if (fits) return;
  const std::span size = std::span(canvas.size).first(static_cast<std::size_t>(canvas.dimensions));
  name.reject(fmt::format(
      "{} has {} entries, but the call takes {}; give the call the table's size", name.describe(),
      is_3d ? fmt::format("{0}x{0}x{0}", side) : fmt::to_string(side), fmt::join(size, "x")));
}

}  // namespace

Formula image_formula(const Value& name, const Canvas& canvas, DataStore& store) {
  const int width = canvas.size[0];
  const auto height =
      static_cast<int>(std::min<std::int64_t>(canvas.count() / std::max(width, 1), INT_MAX));
  const auto image =
      read_data_file<image::Image>(name, fmt::format("image {}x{}", width, height),
                                   static_cast<std::size_t>(canvas.count()) * sizeof(image::Pixel),
                                   store, [&](const auto& path) {
                                     return image::read_image(path, image::Size{width, height});
                                   });
  return site_by_site([image, is_float = resolution_of(image->format).is_float,
                       type = channel_type_of(image->format)](const Site& site) {
    const std::uint32_t code = image->pixels[site.index][site.channel];
    return Number{is_float ? from_bits(code, type) : value_of(code, image->format, site.channel)};
  });
}

Formula cube_formula(const Value& options, const Canvas& canvas, DataStore& store) {
  options.allow_keys({"file", "table", "any_range"});
  const Value& name = options.at("file");
  const auto file = read_data_file<CubeFile>(
      name, "cube", static_cast<std::size_t>(canvas.count()) * 3 * sizeof(double), store,
      read_cube_file);
  const CubeTable& table = choose_table(*file, name, options.find("table"));
  const Value* const any_range = options.find("any_range");
  if (!table.scaling.empty() &&
      (any_range == nullptr || read_integer(*any_range, 0, 1, "the switch") == 0)) {
    name.reject(fmt::format(
        R"({}:{} cannot be honoured, as a lookup maps 0 to 1 onto the table and nothing more; if )"
        R"(the case scales its colours itself, write {{"file": ..., "any_range": true}})",
        name.text(), table.scaling));
  }
  check_fit(table, name, canvas);
  return site_by_site([entries = std::shared_ptr<const std::array<double, 3>[]>(
                           file, table.entries.data())](const Site& site) {
    return Number{site.channel == model::kAlpha ? 1 : entries[site.index][site.channel]};
  });
}

}  // namespace pixtex::cases
