// Either reading of an open ruling is legal, but not one on this path and the other on that.
#include "faults/catalog.h"
#include "faults/conditions.h"

namespace pixtex::faults {
namespace {

variants::Alteration follow(bool Readings::*second_reading) {
  return [=](Job& job) { job.state.readings.*second_reading = true; };
}

}  // namespace

void add_core_mixed_readings(Catalog& add) {
  add.pixels("readings.divide-on-copy",
             "PIXEL_TEX_GEN_SGIX divided by q in CopyPixels, but not in DrawPixels",
             {by_value, by_sgix, is_copy}, follow(&Readings::sgix_divides_by_q));
  add.pixels("readings.divide-in-2d", "PIXEL_TEX_GEN_SGIX divided by q for 2D textures alone",
             {by_value, by_sgix, has_dimensions<2>}, follow(&Readings::sgix_divides_by_q));
  add.pixels("readings.lambda-sign-on-floats",
             "lambda were minus alpha on float framebuffers alone", {lambda_is_alpha, on_floats},
             follow(&Readings::lambda_sign_literal));
  add.pixels("readings.crossover-on-copy",
             "minification started at 0.5 in CopyPixels, and at 0 in DrawPixels",
             {lambda_is_alpha, is_copy}, follow(&Readings::crossover_half));
  add.pixels("readings.extended-range-on-s10e5",
             "the clamp after scale and bias were to the framebuffer's range on s10e5 alone",
             {has_scale_bias, on_s10e5}, follow(&Readings::scale_bias_extended_range));
  // Any width from the framebuffer's up is legal, so this one takes neither reading.
  add.pixels("readings.precision-on-565", "green had only five bits as a coordinate on rgb565",
             {by_value, on_rgb565}, [](Job& job) {
               job.stages.final_conversion = [](Color color, ColorFormat format) {
                 format.bits[kGreen] = 5;
                 return reference::final_conversion(color, format);
               };
             });
}

}  // namespace pixtex::faults
