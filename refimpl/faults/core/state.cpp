// The state of 4D textures, and of the plain GL under the extensions.
#include "faults/call.h"
#include "faults/catalog.h"

namespace pixtex::faults {
namespace {

// The call takes 0 for one of its arguments.
Interception without_argument(std::size_t index) {
  return [=](Call& call) {
    call.arguments[index] = 0;
    call.run();
  };
}

}  // namespace

void add_core_state(Catalog& add) {
  // 4D textures.
  add.state("texture-4d.no-q-offset", "TexSubImage4DSGIS ignored its offset along q",
            {{"glTexSubImage4DSGIS"}}, without_argument(5));
  add.state("texture-4d.no-skip-volumes", "UNPACK_SKIP_VOLUMES_SGIS did nothing",
            {{"glPixelStorei", GL_UNPACK_SKIP_VOLUMES_SGIS}}, without_argument(1));
  add.state("texture-4d.no-image-depth", "UNPACK_IMAGE_DEPTH_SGIS did nothing",
            {{"glPixelStorei", GL_UNPACK_IMAGE_DEPTH_SGIS}}, without_argument(1));
  add.state("texture-4d.below-3d", "a 3D texture took priority over a 4D one",
            {{"glEnable", GL_TEXTURE_4D_SGIS}, {"glEnable", GL_TEXTURE_3D}},
            and_then([](Context& gl) {
              if (gl.state.enables[GL_TEXTURE_3D]) gl.state.enables.set(GL_TEXTURE_4D_SGIS, false);
            }));
  add.state("texture-4d.enable-not-restored", "PopAttrib did not restore TEXTURE_4D_SGIS",
            {{"glPopAttrib"}}, switch_in_groups(GL_TEXTURE_4D_SGIS, 0));

  // Plain GL.
  add.state("core-state.no-r-offset", "TexSubImage3D ignored its offset along r",
            {{"glTexSubImage3D"}}, without_argument(4));
  add.state("core-state.no-max-level", "TEXTURE_MAX_LEVEL did nothing",
            {{"glTexParameter", GL_TEXTURE_MAX_LEVEL}}, ignore_call);
  add.state("core-state.no-base-level", "TEXTURE_BASE_LEVEL did nothing",
            {{"glTexParameter", GL_TEXTURE_BASE_LEVEL}}, ignore_call);
  add.state("core-state.draw-not-in-lists", "DrawPixels were not compiled into display lists",
            {{"glDrawPixels"}}, bypass_list);
  add.state("core-state.copy-inside-begin", "CopyPixels worked between Begin and End",
            {{"glCopyPixels"}}, allow_inside_primitive);
  add.state("core-state.invalid-raster-draws", "DrawPixels drew with an invalid raster position",
            {{"glDrawPixels"}}, [](Call& call) {
              const bool was_valid = std::exchange(call.gl.state.current.raster_is_valid, true);
              call.run();
              call.gl.state.current.raster_is_valid = was_valid;
            });
  add.state("core-state.zoom-not-restored", "PopAttrib did not restore the pixel zoom",
            {{"glPopAttrib"}}, after_pop([](Context& gl, const gl::State& before, const auto&) {
              gl.state.pixel.zoom = before.pixel.zoom;
            }));
}

}  // namespace pixtex::faults
