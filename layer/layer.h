// The pixel-texture extensions in GLSL, on top of any OpenGL 3.3 compatibility context.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>

namespace pixtex::layer {

// Gives an entry point of the driver's current context, or null.
using Lookup = std::function<void*(const char* name)>;

// The driver's context cannot carry the layer. what() says what it lacks.
class Unsupported : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What the layer keeps beside one of the driver's contexts.
struct Context;
// What it keeps beside the textures and display lists that several contexts share.
struct ShareGroup;

std::shared_ptr<ShareGroup> make_share_group();

// For the driver's current context, which has not been used yet. Throws Unsupported. It keeps
// `driver`. The objects that the layer makes in the driver go when the driver's share group does.
std::shared_ptr<Context> make_context(const Lookup& driver, std::shared_ptr<ShareGroup> group);

// To be called whenever the thread's context changes in the driver. Null for none.
void make_current(Context* context);
bool has_current_context();

// The layer's entry point of this name, or null if the driver's own serves. It may be called only
// while has_current_context(). Every call of a context has to come through here, as the layer
// records display lists.
void* find(const char* name);

// The window system is about to define these lists of the current context, unseen by the layer.
void forget_lists(unsigned first, int count);

}  // namespace pixtex::layer
