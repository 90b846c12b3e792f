#include "layer/routing.h"

#include "layer/entry_points.h"

namespace pixtex::layer {
namespace {

bool is_legal_in_primitive(Command command) {
  return command == Command::kEnd || command == Command::kCallList ||
         command == Command::kCallLists;
}

}  // namespace

Route route_of(Context& context, Command command, Role role, bool is_listed) {
  if (role.need == Need::kNever) return Route::kDriver;
  const bool is_extension = role.need == Need::kAlways;
  if (is_extension) context.group->is_in_use = true;
  context.is_in_use = context.group->is_in_use;

  if (is_listed && context.compilation && context.compilation->is_in_driver) {
    if (context.compilation->mode == GL_COMPILE) {
      return is_extension ? Route::kNowhere : Route::kDriver;
    }
    if (context.is_in_use && context.recorder.is_in_primitive()) {
      // The driver's list cannot be ended here, and only vertices are legal.
      if (!is_extension) return Route::kDriver;
      context.gl.PassThrough(0);
      return Route::kNowhere;
    }
    if (context.is_in_use) take_over_compilation(context);
  }

  if (!context.is_in_use) return role.is_watched ? Route::kLayer : Route::kDriver;
  const bool is_refused = !is_legal_in_primitive(command) && context.refuses_in_primitive();
  return is_refused ? Route::kNowhere : Route::kLayer;
}

}  // namespace pixtex::layer
