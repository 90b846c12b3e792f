// Why a test cannot run: the driver lacks something that it need not have.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pixtex::driver {

// Skips are counted by value, so one holds nothing that names a test.
struct Skip {
  enum class Kind : std::uint8_t {
    // Kind              Subject                    Limit
    kFeature,          // an extension or a version
    kStageTable,       // the extension of the stage that the colour table follows
    kFormat,           // "s10e5"                   the bits that it gave instead, if any
    kColorRange,       // a float format that clamps
    kFramebufferSize,  //                           the largest width and height
    kRefusedSize,      // a format                  the width and height that it refused
    kBuffer,           // "depth" or "stencil"      the bits that the test needs
    kTextureSize,      // "3D"                      the largest side
    kTableSize,        //                           the entries that it refused
    kPixelMapSize,     //                           the most entries
    kResolution,       // "GL_RGBA16 texture"       the bits that it stores
    kRange,            // "scale", "point size"     the least and the greatest value
    kStackDepth,       //                           the depth of the attribute stack
    kContext,          // "second" or "shared"
  };

  Kind kind = Kind::kFeature;
  std::string subject;
  std::vector<double> limit;

  auto operator<=>(const Skip&) const = default;
};

// "3D texture larger than the driver's 256"
std::string to_string(const Skip& skip);
// Whether the same test with smaller sizes or values might run.
bool is_beyond_limit(const Skip& skip);

// For files: "texture_size".
std::string_view name_of(Skip::Kind kind);
std::optional<Skip::Kind> skip_kind_named(std::string_view name);

}  // namespace pixtex::driver
