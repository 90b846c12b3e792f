// Plays seeded sequences of lists, primitives and attribute stacks, and prints each command and all
// that it can see: pixels, errors and queries.
//
// usage: random_client FIRST_SEED COUNT [illegal] [idle_extension] [extensions] [without_lists]
//
//   illegal         also commands out of place, which Begin, End, NewList and EndList may be
//   idle_extension  uses an extension, if it is there, in a way that changes no pixel
//   extensions      also commands of the extensions
//   without_lists   the program keeps its lists itself, and makes their calls one by one
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include <array>
#include <cstdio>
#include <cstring>
#include <functional>
#include <map>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "egl_context.h"

namespace {

constexpr int kSide = 16;
constexpr int kSteps = 150;
// A list calls only those of a lower rank, which is the last digit of its name.
constexpr GLuint kRanks = 5;
constexpr GLuint kCornersList = 20;  // vertices alone
constexpr GLuint kOuterCornersList = 21;
constexpr GLuint kBuffer = 1;
constexpr GLuint kIncompleteFramebuffer = 1;

using Bytes = std::array<GLubyte, 256>;

struct Command {
  const char* text;
  std::function<void()> call;
};

// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define COMMAND(...)                 \
  (Command{#__VA_ARGS__, [=, this] { \
             (void)this;             \
             __VA_ARGS__;            \
           }})

class Sequence {
 public:
  Sequence(unsigned seed, std::set<std::string> options)
      : random_(seed), options_(std::move(options)) {}

  void play() {
    set_up();
    const unsigned idle_step = below(kSteps / 2);
    for (unsigned step = 0; step < kSteps; ++step) {
      if (step >= idle_step && !open_list_ && is_before_use_) {
        use_extension_idly();
        is_before_use_ = false;
      }
      const unsigned kind = below(100);
      if (kind < 12) {
        begin_or_end_list();
      } else if (kind < 22) {
        // Mesa 22.3 executes such a list late, and refuses some queries meanwhile.
        if (has("illegal") || !open_list_ || open_list_->mode == GL_COMPILE) observe();
      } else if (kind < 32 && has("illegal")) {
        submit(misplaced_command());
      } else if (kind < 42 && has("extensions")) {
        submit(extension_command());
      } else {
        submit(kind < 65 ? state_command() : (kind < 85 ? draw_command() : list_command()));
      }
    }
    if (open_list_) begin_or_end_list();
    observe();
    // Whatever is open, the last look is from outside.
    if (has("illegal")) glEnd(), glEndList(), glEnd(), glBindFramebuffer(GL_FRAMEBUFFER, 0);
    observe();
  }

 private:
  struct OpenList {
    GLuint name;
    GLenum mode;
    std::vector<Command> commands;
  };

  [[nodiscard]] bool has(const char* option) const { return options_.contains(option); }
  unsigned below(std::size_t count) { return static_cast<unsigned>(random_() % count); }
  template <typename T>
  T any_of(std::initializer_list<T> values) {
    return values.begin()[below(values.size())];
  }
  Bytes any_bytes() {
    Bytes bytes;
    for (GLubyte& byte : bytes) byte = static_cast<GLubyte>(below(256));
    return bytes;
  }

  void set_up() {
    glClear(GL_COLOR_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, kSide, 0, kSide, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    for (const GLuint texture : {1, 2}) {
      glBindTexture(GL_TEXTURE_2D, texture);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                   any_bytes().data());
    }
    // Mesa 22.3 can crash at the end of a list that calls one that does not exist.
    for (GLuint name = 1; name < kCornersList; ++name) glNewList(name, GL_COMPILE), glEndList();
    glNewList(kCornersList, GL_COMPILE);
    corners(2, 3);
    glEndList();
    glNewList(kOuterCornersList, GL_COMPILE);
    glCallList(kCornersList);
    glEndList();
  }

  // From then on the layer plays every list that draws.
  static void use_extension_idly() {
    if (!std::strstr(reinterpret_cast<const char*>(glGetString(GL_EXTENSIONS)), "SGIX_pixel"))
      return;
    const std::array<GLfloat, 4> scale = {1, 1, 1, 1};
    glTexParameterfv(GL_TEXTURE_3D, GL_POST_TEXTURE_FILTER_SCALE_SGIX, scale.data());
  }

  static void corners(GLint x, GLint y) {
    const std::array<GLint, 2> last = {x, y + 4};
    glTexCoord2f(0.25F, 0.75F);
    glVertex2i(x, y);
    glVertex3d(x + 4, y, 0);
    glVertex2s(static_cast<GLshort>(x + 4), static_cast<GLshort>(y + 4));
    glVertex2iv(last.data());
  }

  void move_raster(GLint x, GLint y) const {
    // Mesa 22.3 takes a rectangle's texture coordinates from wherever the last primitive had them.
    if (!has("extensions")) glDisable(GL_TEXTURE_2D);
    glWindowPos2i(x, y);
  }

  // Gives `use` the bytes, from memory that then changes or from a buffer object.
  static void with_source(Bytes bytes, GLenum buffer_target,
                          const std::function<void(const GLubyte*)>& use) {
    if (buffer_target == GL_NONE) {
      use(bytes.data());
      return void(std::fill_n(static_cast<volatile GLubyte*>(bytes.data()), bytes.size(), 0));
    }
    glBindBuffer(buffer_target, kBuffer);
    glBufferData(buffer_target, bytes.size(), bytes.data(), GL_STATIC_DRAW);
    use(nullptr);
    glBindBuffer(buffer_target, 0);
  }

  // A function that runs its argument on a random image, under a random unpack state.
  auto any_image() {
    return [bytes = any_bytes(), skip = below(4), is_lsb_first = below(2),
            target = any_of<GLenum>({GL_NONE, GL_NONE, GL_PIXEL_UNPACK_BUFFER})](auto use) {
      const auto store = [](GLint skipped, GLint lsb_first) {
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, skipped);
        glPixelStorei(GL_UNPACK_SKIP_ROWS, skipped / 2);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, skipped > 0 ? 9 : 0);
        glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first);
      };
      store(static_cast<GLint>(skip), static_cast<GLint>(is_lsb_first));
      with_source(bytes, target, use);
      store(0, 0);
    };
  }

  // Likewise, with arrays of four positions and colours.
  auto any_arrays(bool may_use_buffer) {
    Bytes bytes = any_bytes();
    const auto x = static_cast<GLshort>(below(kSide));
    const std::array<GLshort, 8> positions = {x, 1, 12, 1, 12, 6, x, 6};
    for (std::size_t i = 0; i < 4; ++i) std::memcpy(&bytes[8 * i], &positions[2 * i], 4);
    return [bytes, target = may_use_buffer && below(2) == 0 ? GL_ARRAY_BUFFER : GL_NONE](auto use) {
      with_source(bytes, target, [&](const GLubyte* base) {
        glVertexPointer(2, GL_SHORT, 8, base);
        glColorPointer(3, GL_UNSIGNED_BYTE, 8, base);
        glEnableClientState(GL_VERTEX_ARRAY);
        glEnableClientState(GL_COLOR_ARRAY);
        glShadeModel(GL_FLAT);
        use();
        glDisableClientState(GL_VERTEX_ARRAY);
        glDisableClientState(GL_COLOR_ARRAY);
        // The arrays leave it undefined.
        glColor3ubv(&bytes[100]);
      });
    };
  }

  Command state_command() {
    const Bytes bytes = any_bytes();
    const GLuint n = below(2);
    const auto image = any_image();
    // Mesa 22.3 restores the current colour only if something happens to have flushed it.
    const auto mask = any_of<GLbitfield>({GL_ENABLE_BIT, GL_TEXTURE_BIT, GL_PIXEL_MODE_BIT,
                                          GL_LIST_BIT, GL_ALL_ATTRIB_BITS & ~GL_CURRENT_BIT});
    return any_of({
        COMMAND(glColor3ubv(bytes.data())),
        COMMAND(glTranslatef(static_cast<float>(n), 1, 0)),
        COMMAND(glLoadIdentity()),
        COMMAND(glPushMatrix()),
        COMMAND(glPopMatrix()),
        COMMAND(glPushAttrib(mask)),
        COMMAND(glPopAttrib()),
        COMMAND(glEnable(GL_TEXTURE_2D)),
        COMMAND(glDisable(GL_TEXTURE_2D)),
        COMMAND(glEnable(GL_TEXTURE_WIDTH)),
        COMMAND(glBindTextureEXT(GL_TEXTURE_2D, n + 1)),
        COMMAND(glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, n ? GL_REPLACE : GL_MODULATE)),
        COMMAND(glFogfv(GL_FOG_COLOR, std::array<GLfloat, 4>{0, 1, 0, n ? 1.0F : 0.5F}.data())),
        COMMAND(image([](auto p) {
          glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, p);
        })),
        COMMAND(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 1, 3, 4, 2, 1)),
    });
  }

  Command draw_command() {
    const auto x = static_cast<GLint>(below(kSide));
    const auto y = static_cast<GLint>(below(kSide));
    const auto image = any_image();
    const auto arrays = any_arrays(true);
    const auto memory_arrays = any_arrays(false);
    const auto index_target = any_of<GLenum>({GL_NONE, GL_ELEMENT_ARRAY_BUFFER});
    return any_of({
        COMMAND(glBegin(GL_QUADS), corners(x, y), glEnd()),
        COMMAND(glBegin(GL_QUADS), glCallList(kOuterCornersList), glEnd()),
        COMMAND(glBegin(GL_QUADS), glCallLists(1, GL_UNSIGNED_INT, &kOuterCornersList), glEnd()),
        COMMAND(glRecti(x, y, x + 3, y + 2)),
        COMMAND(arrays([] { glDrawArraysEXT(GL_QUADS, 0, 4); })),
        COMMAND(arrays([=] {
          with_source({3, 1, 2}, index_target,
                      [](auto p) { glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, p); });
        })),
        COMMAND(memory_arrays([] {
          glBegin(GL_TRIANGLES), glArrayElement(0), glArrayElement(2), glArrayElement(3), glEnd();
        })),
        COMMAND(move_raster(x, y),
                image([](auto p) { glDrawPixels(3, 2, GL_RGBA, GL_UNSIGNED_BYTE, p); })),
        // Mesa 22.3 holds bitmaps back, and can crash in the next DrawPixels.
        COMMAND(move_raster(x, y), image([](auto p) { glBitmap(6, 3, 0, 0, 1, 1, p); }), glFlush()),
        COMMAND(move_raster(x, 8), glCopyPixels(2, 2, 4, 4, GL_COLOR)),
    });
  }

  Command list_command() {
    const GLuint rank = 1 + below(open_list_ ? open_list_->name % 10 - 1 : kRanks);
    const GLuint base = 10 * below(2);
    if (is_before_use_ && !open_list_) return COMMAND(glListBase(base));
    return any_of({COMMAND(call_list(base + rank)), COMMAND(call_list(base + rank)),
                   COMMAND(call_lists(rank)), COMMAND(glListBase(base))});
  }

  Command misplaced_command() {
    return any_of({
        COMMAND(glBegin(GL_QUADS)),
        COMMAND(glBegin(GL_TEXTURE_2D)),
        COMMAND(glEnd()),
        COMMAND(glEnd()),
        COMMAND(corners(7, 9)),
        COMMAND(glBindFramebuffer(GL_FRAMEBUFFER, kIncompleteFramebuffer), glBegin(GL_QUADS),
                glBindFramebuffer(GL_FRAMEBUFFER, 0)),
        COMMAND(glNewList(0, GL_COMPILE), glNewList(1, GL_QUADS)),
        COMMAND(open_list_ ? glNewList(1, GL_COMPILE) : glEndList()),
        COMMAND(glDeleteLists(kRanks, 2), glDeleteLists(1, -1)),
        COMMAND(glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS)),
        COMMAND(glPopClientAttrib()),
        COMMAND(glDrawPixels(-1, 1, GL_RGBA, GL_FLOAT, nullptr)),
        COMMAND(glDrawArrays(GL_QUADS, 0, -1), glCallLists(1, GL_QUADS, "")),
    });
  }

  Command extension_command() {
    const auto capability = any_of<GLenum>(
        {GL_PIXEL_TEX_GEN_SGIX, GL_PIXEL_TEXTURE_SGIS, GL_TEXTURE_COLOR_TABLE_SGI, GL_COLOR_TABLE});
    const auto table = any_of<GLenum>({GL_TEXTURE_COLOR_TABLE_SGI, GL_COLOR_TABLE});
    const std::array<GLfloat, 4> bias = {static_cast<float>(below(2)) / 4, 0, 0, 0};
    const auto image = any_image();
    return any_of({
        COMMAND(glEnable(capability)),
        COMMAND(glDisable(capability)),
        COMMAND(glTexParameterfv(GL_TEXTURE_2D, GL_POST_TEXTURE_FILTER_BIAS_SGIX, bias.data())),
        COMMAND(
            image([=](auto p) { glColorTable(table, GL_RGB8, 4, GL_RGB, GL_UNSIGNED_BYTE, p); })),
    });
  }

  void call_list(GLuint name) {
    if (!has("without_lists")) return glCallList(name);
    for (const Command& command : lists_[name]) command.call();
  }

  void call_lists(GLuint offset) {
    const std::array<GLubyte, 2> bytes = {0, static_cast<GLubyte>(offset)};
    if (!has("without_lists")) return glCallLists(1, GL_2_BYTES, bytes.data());
    call_list(integer(GL_LIST_BASE) + offset);
  }

  void submit(const Command& command) {
    std::printf("%.70s\n", command.text);
    const bool is_kept = open_list_ && has("without_lists");
    if (is_kept) open_list_->commands.push_back(command);
    if (!is_kept || open_list_->mode == GL_COMPILE_AND_EXECUTE) command.call();
  }

  void begin_or_end_list() {
    if (open_list_) {
      std::puts("glEndList");
      if (!has("without_lists")) glEndList();
      lists_[open_list_->name] = open_list_->commands;
      return open_list_.reset();
    }
    const GLuint base = 10 * below(2);
    open_list_ = {base + 2 + below(kRanks - 1),
                  any_of<GLenum>({GL_COMPILE, GL_COMPILE_AND_EXECUTE})};
    if (is_before_use_) open_list_->mode = GL_COMPILE;
    std::printf("glNewList(%u, %#x)\n", open_list_->name, open_list_->mode);
    if (!has("without_lists")) glNewList(open_list_->name, open_list_->mode);
  }

  static GLint integer(GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
  }

  void observe() const {
    std::printf("error %#x, state", glGetError());
    for (const GLenum name : {GL_ATTRIB_STACK_DEPTH, GL_CLIENT_ATTRIB_STACK_DEPTH, GL_LIST_BASE,
                              GL_MODELVIEW_STACK_DEPTH, GL_TEXTURE_BINDING_2D, GL_TEXTURE_2D,
                              GL_CURRENT_PROGRAM, GL_UNPACK_ALIGNMENT, GL_COPY_READ_BUFFER}) {
      std::printf(" %d", integer(name));
    }
    if (has("extensions")) {
      std::printf(" %d %d", integer(GL_PIXEL_TEX_GEN_SGIX), integer(GL_TEXTURE_COLOR_TABLE_SGI));
    }
    const OpenList list = open_list_.value_or(OpenList{});
    const bool is_kept = has("without_lists");
    std::printf(", list %u %u", is_kept ? list.name : integer(GL_LIST_INDEX),
                is_kept ? list.mode : integer(GL_LIST_MODE));
    std::printf(" %d %u", glIsList(kRanks), glGenLists(1));
    std::array<GLuint, std::size_t{kSide} * kSide> pixels{};
    glReadPixels(0, 0, kSide, kSide, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    GLuint hash = 0;
    for (const GLuint pixel : pixels) hash = hash * 31 + pixel;
    std::printf(", pixels %08x, error %#x\n", hash, glGetError());
  }

  std::mt19937 random_;
  std::set<std::string> options_;
  // Lists are compiled but not played. Mesa 22.3 does not always play one as it would its calls.
  bool is_before_use_ = has("idle_extension");
  std::optional<OpenList> open_list_;
  std::map<GLuint, std::vector<Command>> lists_;
};

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv, argv + argc);
  const int first = std::stoi(words.at(1));
  for (int seed = first; seed < first + std::stoi(words.at(2)); ++seed) {
    std::printf("seed %d\n", seed);
    const EglContext context(kSide);
    Sequence(seed, {words.begin() + 3, words.end()}).play();
  }
} catch (const std::exception&) {
  std::fputs("usage: random_client FIRST_SEED COUNT [OPTION...]\n", stderr);
  return 2;
}
