#include "layer/display_list.h"

#include <span>

#include "layer/commands.h"

namespace pixtex::layer {
namespace {

constexpr int kDeepestNesting = 64;

// Ends the piece that the driver is compiling, and starts the next at the end of its scope.
class Cut {
 public:
  explicit Cut(Context& context) : context_(context), held_(std::move(*context.compilation)) {
    context.compilation.reset();
    context.gl.EndList();
    const GLuint piece = context.group->list_names.take(context.gl.IsList);
    held_.list.pieces.push_back(piece);
  }
  Cut(const Cut&) = delete;
  Cut& operator=(const Cut&) = delete;
  ~Cut() {
    context_.gl.NewList(held_.list.pieces.back(), held_.mode);
    context_.compilation = std::move(held_);
  }

  // What the list is to do between the two pieces.
  void insert(const Step& step) {
    held_.list.steps.emplace_back([step, piece = held_.list.pieces.back()](Context& context) {
      if (step) step(context);
      context.gl.CallList(piece);
    });
  }

  [[nodiscard]] bool executes() const { return held_.mode == GL_COMPILE_AND_EXECUTE; }

 private:
  Context& context_;
  Compilation held_;
};

class Nesting {
 public:
  explicit Nesting(int& depth) : depth_(++depth) {}
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  int& depth_;
};

void forget_lists(Context& context, GLuint first, GLuint count) {
  auto& lists = context.group->lists;
  for (auto at = lists.lower_bound(first); at != lists.end() && at->first - first < count;
       at = lists.erase(at)) {
    for (const GLuint piece : at->second->pieces) context.gl.DeleteLists(piece, 1);
  }
}

void play_list(Context& context, GLuint name) {
  if (context.list_nesting == kDeepestNesting) return;
  context.gl.CallList(name);
  const auto found = context.group->lists.find(name);
  if (found == context.group->lists.end()) return;
  const Nesting nesting(context.list_nesting);
  for (const Step& step : found->second->steps) step(context);
}

template <typename Element>
std::vector<GLuint> typed_offsets(const void* data, GLsizei count) {
  std::vector<GLuint> offsets;
  for (const Element element : std::span(static_cast<const Element*>(data), count)) {
    offsets.push_back(static_cast<GLuint>(static_cast<std::int64_t>(element)));
  }
  return offsets;
}

std::vector<GLuint> big_endian_offsets(const void* data, GLsizei count, int size) {
  const auto* byte = static_cast<const GLubyte*>(data);
  std::vector<GLuint> offsets(count);
  for (GLuint& offset : offsets) {
    for (int i = 0; i < size; ++i) offset = offset << 8 | *byte++;
  }
  return offsets;
}

// Empty if the arguments are in error.
std::vector<GLuint> list_offsets(GLsizei count, GLenum type, const void* data) {
  if (count <= 0 || data == nullptr) return {};
  switch (type) {
    case GL_BYTE: return typed_offsets<GLbyte>(data, count);
    case GL_UNSIGNED_BYTE: return typed_offsets<GLubyte>(data, count);
    case GL_SHORT: return typed_offsets<GLshort>(data, count);
    case GL_UNSIGNED_SHORT: return typed_offsets<GLushort>(data, count);
    case GL_INT:
    case GL_UNSIGNED_INT: return typed_offsets<GLuint>(data, count);
    case GL_FLOAT: return typed_offsets<GLfloat>(data, count);
    case GL_2_BYTES: return big_endian_offsets(data, count, 2);
    case GL_3_BYTES: return big_endian_offsets(data, count, 3);
    case GL_4_BYTES: return big_endian_offsets(data, count, 4);
    default: return {};
  }
}

// A list cannot be cut there. Nor need it be: only vertices are legal, and they are the driver's.
bool is_compiling_primitive(const Context& context) {
  return context.compilation && context.compilation->is_in_primitive;
}

// Has the driver raise, or compile, the error of a command between Begin and End.
void misplace_command(const Context& context) { context.gl.PassThrough(0); }

}  // namespace

void perform(Context& context, const Step& step) {
  if (!context.compilation) return step(context);
  if (is_compiling_primitive(context)) return;
  Cut cut(context);
  cut.insert(step);
  if (cut.executes()) step(context);
}

void submit(Context& context, const Step& command) {
  if (is_compiling_primitive(context)) return misplace_command(context);
  perform(context, [command](Context& at_execution) {
    if (!is_refused_in_primitive(at_execution)) command(at_execution);
  });
}

void run_unlisted(Context& context, const Step& command) {
  if (is_refused_in_primitive(context)) return;
  if (!context.compilation) return command(context);
  Cut cut(context);
  cut.insert({});
  command(context);
}

bool is_refused_in_primitive(Context& context) {
  // Any query is an error there, and this way the driver keeps its errors in order.
  if (context.is_in_primitive) context.gl.IsEnabled(GL_DITHER);
  return context.is_in_primitive;
}

void new_list(Context& context, GLuint name, GLenum mode) {
  if (is_refused_in_primitive(context)) return;
  if (context.accepts([&] { context.gl.NewList(name, mode); })) {
    context.compilation = Compilation{name, mode};
  }
}

void end_list(Context& context) {
  if (is_refused_in_primitive(context)) return;
  context.gl.EndList();
  if (!context.compilation) return;
  Compilation done = *std::exchange(context.compilation, std::nullopt);
  forget_lists(context, done.name, 1);
  if (done.list.steps.empty()) return;
  context.group->lists[done.name] = std::make_shared<const DisplayList>(std::move(done.list));
}

void delete_lists(Context& context, GLuint first, GLsizei count) {
  context.gl.DeleteLists(first, count);
  if (count > 0 && !context.is_in_primitive) forget_lists(context, first, count);
}

void call_list(Context& context, GLuint name) {
  if (is_compiling_primitive(context)) return context.gl.CallList(name);
  perform(context, [name](Context& at_execution) { play_list(at_execution, name); });
}

void call_lists(Context& context, GLsizei count, GLenum type, const void* data) {
  const bool is_drivers =
      context.compilation ? is_compiling_primitive(context) : context.group->lists.empty();
  const auto offsets = is_drivers ? std::vector<GLuint>() : list_offsets(count, type, data);
  if (offsets.empty()) return context.gl.CallLists(count, type, data);
  perform(context, [offsets, count](Context& at_execution) {
    const Driver& gl = at_execution.gl;
    if (at_execution.is_in_primitive) return gl.CallLists(count, GL_UNSIGNED_INT, offsets.data());
    const GLuint base = gl.integer(GL_LIST_BASE);
    for (const GLuint offset : offsets) play_list(at_execution, base + offset);
  });
}

}  // namespace pixtex::layer
