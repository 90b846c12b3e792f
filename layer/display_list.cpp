#include "layer/display_list.h"

#include <span>

#include "layer/argument_lengths.h"
#include "layer/commands.h"
#include "layer/entry_points.h"
#include "layer/shading.h"

namespace pixtex::layer {
namespace {

// Gives a variable a value until the end of the scope.
template <typename T>
class ScopedValue {
 public:
  ScopedValue(T& variable, T value) : variable_(variable), old_(std::exchange(variable, value)) {}
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { variable_ = old_; }

 private:
  T& variable_;
  T old_;
};

// Null for a list that the layer did not see compiled.
Recording* find_recording(const Context& context, GLuint name) {
  const auto found = context.group->lists.find(name);
  return found != context.group->lists.end() ? &found->second : nullptr;
}

void forget_recordings(ShareGroup& group, GLuint first, GLsizei count) {
  const std::lock_guard lock(group.mutex);
  auto at = group.lists.lower_bound(first);
  while (at != group.lists.end() && at->first - std::int64_t{first} < count) {
    at = group.lists.erase(at);
  }
}

void play_recording(Context& context, const Recording& list) {
  if (!list.is_complete) context.warn("a display list is played without a command that it held");
  const ScopedValue not_recording(context.recorder.is_on, false);
  list.for_each_call([&](const RecordedCall& call) {
    if (!call.unpacks) return call.play();
    ScopedState state(context.gl);
    state.use_memory(Direction::kUnpack, kPackedRows);
    const ScopedValue packed_volumes(context.volume_storage.unpack, {});
    call.play();
  });
}

bool needs_layer(Context& context, const Recording& list) {
  if (list.need == Need::kAlways) return true;
  if (list.need == Need::kNever) return false;
  if (list.need == Need::kForGeometry && !may_shade(context, Source::kGeometry) &&
      !context.has_named_color_matrix) {
    return false;
  }
  if (!list.is_complete) {
    context.warn("a display list goes without the extensions: the layer could not record it");
  }
  return list.is_complete;
}

void play_list(Context& context, GLuint name) {
  if (context.list_nesting == context.deepest_nesting) return;
  const Recording* const list = find_recording(context, name);
  if (list == nullptr || !needs_layer(context, *list)) return context.gl.CallList(name);
  const ScopedValue nesting(context.list_nesting, context.list_nesting + 1);
  play_recording(context, *list);
}

// Does to the layer's attribute stack what a list that the driver plays does to the driver's.
void follow_attribute_stack(Context& context, GLuint name, int nesting) {
  const Recording* const list = find_recording(context, name);
  if (list == nullptr || list->need < Need::kOnceInUse || nesting == context.deepest_nesting)
    return;
  list->for_each_call([&](const RecordedCall& call) {
    const auto argument = [&] { return argument_of<GLuint>(*call.arguments, nullptr); };
    if (call.command == Command::kPushAttrib) context.attribute_stack.follow_push(argument());
    if (call.command == Command::kPopAttrib) context.attribute_stack.follow_pop();
    if (call.command == Command::kCallList)
      follow_attribute_stack(context, argument(), nesting + 1);
  });
}

GLuint list_offset(GLenum type, const std::byte* bytes) {
  const auto read = [bytes](auto value) {
    std::memcpy(&value, bytes, sizeof value);
    return static_cast<GLuint>(static_cast<std::int64_t>(value));
  };
  switch (type) {
    case GL_BYTE: return read(GLbyte{});
    case GL_SHORT: return read(GLshort{});
    case GL_UNSIGNED_SHORT: return read(GLushort{});
    case GL_INT:
    case GL_UNSIGNED_INT: return read(GLuint{});
    case GL_FLOAT: return read(GLfloat{});
    default: break;
  }
  GLuint offset = 0;
  for (const std::byte byte : std::span(bytes, list_offset_size(type))) {
    offset = offset << 8 | std::to_integer<GLuint>(byte);
  }
  return offset;
}

}  // namespace

void take_over_compilation(Context& context) {
  const Driver& gl = context.gl;
  Compilation& compilation = *context.compilation;
  gl.EndList();
  if (!compilation.was_list) gl.DeleteLists(compilation.name, 1);
  compilation.is_in_driver = compilation.is_whole = false;
  // The list that is being redefined holds until EndList, and now only its record has it.
  const std::lock_guard lock(context.group->mutex);
  if (Recording* const old = find_recording(context, compilation.name)) old->need = Need::kAlways;
}

OutsideList::OutsideList(Context& context) : context_(context) {
  if (!context.compilation || !context.compilation->is_in_driver) return;
  take_over_compilation(context);
  resumes_ = context.compilation->mode == GL_COMPILE;
}

OutsideList::~OutsideList() {
  if (!resumes_) return;
  context_.gl.NewList(context_.compilation->name, GL_COMPILE);
  context_.compilation->is_in_driver = true;
}

void forget_lists(unsigned first, int count) {
  if (current_context != nullptr) forget_recordings(*current_context->group, first, count);
}

void new_list(Context& context, GLuint name, GLenum mode) {
  const bool is_valid = name != 0 && (mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE);
  if (is_valid && context.compilation && !context.compilation->is_in_driver) {
    return context.raise(GL_INVALID_OPERATION);
  }
  context.gl.NewList(name, mode);
  // Between Begin and End the query fails, with the same error as the command.
  if (!is_valid || context.compilation || context.gl.integer(GL_LIST_MODE) == 0) return;
  context.compilation = Compilation{name, mode, context.gl.IsList(name) != GL_FALSE};
  context.recorder.is_on = true;
}

void end_list(Context& context) {
  const Driver& gl = context.gl;
  if (!context.compilation || context.compilation->is_in_driver) gl.EndList();
  const std::optional<Compilation> done = std::exchange(context.compilation, std::nullopt);
  if (!done) return;
  Recording list = context.recorder.finish();
  if (!done->is_whole) {
    const ScopedValue compiling(context.compilation, {Compilation{done->name, GL_COMPILE}});
    gl.NewList(done->name, GL_COMPILE);
    if (list.need != Need::kAlways) play_recording(context, list);
    gl.EndList();
  }
  ShareGroup& group = *context.group;
  if (list.attribute_pushes != 0) group.has_list_that_moves_attribute_stack = true;
  const std::lock_guard lock(group.mutex);
  group.lists.insert_or_assign(group.lists.end(), done->name, std::move(list));
}

void delete_lists(Context& context, GLuint first, GLsizei count) {
  context.gl.DeleteLists(first, count);
  if (count > 0 && !context.refuses_in_primitive()) forget_recordings(*context.group, first, count);
}

void call_list(Context& context, GLuint name) {
  if (context.is_in_use) return play_list(context, name);
  context.gl.CallList(name);
  if (!context.group->has_list_that_moves_attribute_stack) return;
  const std::lock_guard lock(context.group->mutex);
  follow_attribute_stack(context, name, 0);
}

void call_lists(Context& context, GLsizei count, GLenum type, const void* offsets) {
  const std::size_t size = list_offset_size(type);
  if (count <= 0 || size == 0 || offsets == nullptr) {
    return context.gl.CallLists(count, type, offsets);
  }
  const GLuint base =
      context.is_in_primitive ? context.list_base : context.gl.integer(GL_LIST_BASE);
  for (GLsizei i = 0; i < count; ++i) {
    play_list(context, base + list_offset(type, advanced(offsets, i * size)));
  }
}

}  // namespace pixtex::layer
