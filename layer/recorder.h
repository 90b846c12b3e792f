// The layer's own record of a display list: each command, with a copy of what it points to.
#pragma once

#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

#include "layer/client_image.h"

namespace pixtex::layer {

enum class Command : std::uint16_t;

// When a command, or a list, has to go through the layer. Each includes those before it.
enum class Need : std::uint8_t {
  kNever,
  kForGeometry,  // while geometry is shaded, or there is a colour matrix
  kOnceInUse,    // once the share group has used an extension
  kAlways,       // it belongs to an extension
};

// An argument. For a pointer it is 0 if that was null, and otherwise an offset into the data
// plus 1.
using Word = std::uint64_t;

template <typename T>
Word word_of(T value) {
  Word word = 0;
  std::memcpy(&word, &value, sizeof value);
  return word;
}

template <typename T>
T argument_of(Word word, const std::byte* data) {
  if constexpr (std::is_pointer_v<T>) {
    // Commands that write through a pointer are not recorded.
    return word == 0 ? nullptr : reinterpret_cast<T>(const_cast<std::byte*>(data + word - 1));
  } else {
    T value;
    std::memcpy(&value, &word, sizeof value);
    return value;
  }
}

struct RecordedCall {
  Command command;
  bool unpacks;  // it has to be played under kPackedRows, from memory
  const Word* arguments;
  const std::byte* data;

  // Through the layer's entry point.
  void play() const;
};

struct Recording {
  struct Header {
    Command command;
    std::uint8_t arguments;
    bool unpacks;
  };

  Need need = Need::kNever;
  bool is_complete = true;   // no command was omitted
  int attribute_pushes = 0;  // less the pops
  std::vector<Word> words;   // each call's header, and then its arguments
  std::vector<std::byte> data;

  template <typename Visit>
  void for_each_call(Visit visit) const {
    for (std::size_t at = 0; at < words.size();) {
      const auto header = argument_of<Header>(words[at++], nullptr);
      visit(RecordedCall{header.command, header.unpacks, words.data() + at, data.data()});
      at += header.arguments;
    }
  }
};

// It raises no error that the command itself does not, and throws nothing: what it cannot hold, it
// omits.
class Recorder {
 public:
  explicit Recorder(Context& context) : context_(context) {}

  bool is_on = false;

  void append(Command command, std::initializer_list<Word> arguments);
  void append_unpacking(Command command, std::initializer_list<Word> arguments);
  void omit() { list_.is_complete = false; }
  void require(Need need);

  template <typename T>
  Word copy(const T* values, std::int64_t count) {
    return copy_bytes(values, count * kElementSize<T>);
  }
  // As copy, but from the pixel unpack buffer if one is bound.
  template <typename T>
  Word copy_unpacked(const T* values, std::int64_t count) {
    return copy_unpacked_bytes(values, count * kElementSize<T>);
  }
  Word copy_image(const ClientImage& image);

  // Whether a Begin has been recorded, and its End not yet.
  [[nodiscard]] bool is_in_primitive() const { return is_in_primitive_; }

  // Turns it off, and empties it.
  Recording finish();

 private:
  template <typename T>
  static constexpr std::int64_t kElementSize =
      sizeof(std::conditional_t<std::is_void_v<T>, char, T>);

  void append(Recording::Header header, std::initializer_list<Word> arguments);
  Word copy_bytes(const void* bytes, std::int64_t size);
  Word copy_unpacked_bytes(const void* bytes, std::int64_t size);
  template <typename Action>
  auto or_omit(Action action);

  Context& context_;
  Recording list_;
  bool is_in_primitive_ = false;
};

}  // namespace pixtex::layer
