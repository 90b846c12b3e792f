// What is known of GL's entry points and tokens, generated from Khronos's gl.xml.
//
// For code that needs the entry points' C types, "api/commands.inc" has one line for each, in the
// order of commands(): PIXTEX_COMMAND(result, Name, (parameters), (arguments)), without the "gl".
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace pixtex::api {

enum class Scalar : std::uint8_t {
  kVoid,
  kBoolean,
  kByte,
  kUnsignedByte,
  kShort,
  kUnsignedShort,
  kInt,
  kUnsignedInt,
  kInt64,
  kUnsignedInt64,
  kEnum,
  kBitfield,
  kFloat,
  kDouble,
};

// By value, through a pointer that GL reads, or through a pointer that GL writes.
enum class Passing : std::uint8_t { kValue, kInput, kOutput };

struct Parameter {
  std::string_view name;
  std::string_view c_type;  // "const GLfloat*"
  Scalar scalar;            // of the value, or of what the pointer points to
  Passing passing;
  std::string_view group;   // gl.xml's kind of value: "TextureTarget"
  std::string_view length;  // gl.xml's count of elements: "4", "n", "COMPSIZE(pname)"
};

struct Command {
  std::string_view name;
  std::string_view core_name;  // "glColorTable" for glColorTableSGI; `name` where there is no other
  std::string_view providers;  // versions and extensions, as words: "GL_VERSION_1_1 GL_EXT_texture"
  Parameter result;
  std::span<const Parameter> parameters;
};

struct Token {
  std::string_view name;
  std::uint32_t value;
  std::string_view providers;  // as in Command
  std::string_view groups;     // words, each a Parameter::group
};

// A line of extensions.txt.
struct Extension {
  std::string_view name;
  std::string_view folder;  // in refimpl/extensions/, if it has one
  bool is_subject;          // it has a folder, and gets a verdict
  bool is_carrier;          // a test may require it only to reach another extension
};

// OpenGL 1.2 and the bundled extensions, with the core names of the latter. Sorted by name.
std::span<const Command> commands();
// Every token of desktop OpenGL and its extensions. Sorted by name.
std::span<const Token> tokens();
// The extensions that the reference has, in the order of the verdicts; and their names, sorted.
std::span<const Extension> extensions();
std::span<const std::string_view> bundled_extensions();

// These take the exact name, with its "gl" or "GL_", and return null for an unknown one.
const Command* find_command(std::string_view name);
const Token* find_token(std::string_view name);

// Whether a list of words, such as an extension string, holds `word` whole.
bool has_word(std::string_view words, std::string_view word);

}  // namespace pixtex::api
