#include "layer/recorder.h"

#include <algorithm>
#include <exception>

#include "layer/context.h"
#include "layer/entry_points.h"

namespace pixtex::layer {
namespace {

// A small vector is copied to one of its exact size, so that the next list has its capacity.
template <typename T>
std::vector<T> take_contents(std::vector<T>& scratch) {
  constexpr std::size_t kLargestScratch = 1 << 16;
  if (scratch.capacity() > kLargestScratch) return std::exchange(scratch, {});
  std::vector<T> contents = scratch;
  scratch.clear();
  return contents;
}

}  // namespace

template <typename Action>
auto Recorder::or_omit(Action action) {
  try {
    return action();
  } catch (const std::exception&) {
    omit();
    return decltype(action())();
  }
}

void Recorder::append(Recording::Header header, std::initializer_list<Word> arguments) {
  or_omit([&] {
    std::vector<Word>& words = list_.words;
    if (words.capacity() - words.size() <= arguments.size()) words.reserve(2 * words.size() + 64);
    words.push_back(word_of(header));
    for (const Word argument : arguments) words.push_back(argument);
  });
}

void Recorder::append(Command command, std::initializer_list<Word> arguments) {
  append({command, static_cast<std::uint8_t>(arguments.size()), false}, arguments);
  switch (command) {
    case Command::kBegin:
      if (is_in_primitive_ || !is_primitive_mode(argument_of<GLenum>(*arguments.begin(), {})))
        break;
      is_in_primitive_ = true;
      prepare_array_elements(context_);
      break;
    case Command::kEnd:
      if (!std::exchange(is_in_primitive_, false)) require(Need::kOnceInUse);
      break;
    case Command::kPushAttrib: ++list_.attribute_pushes; break;
    case Command::kPopAttrib: --list_.attribute_pushes; break;
    default: break;
  }
}

void Recorder::append_unpacking(Command command, std::initializer_list<Word> arguments) {
  append({command, static_cast<std::uint8_t>(arguments.size()), true}, arguments);
}

void Recorder::require(Need need) { list_.need = std::max(list_.need, need); }

Word Recorder::copy_bytes(const void* bytes, std::int64_t size) {
  if (bytes == nullptr || size <= 0) return 0;
  return or_omit([&]() -> Word {
    std::vector<std::byte>& data = list_.data;
    const std::size_t offset = (data.size() + sizeof(Word) - 1) / sizeof(Word) * sizeof(Word);
    data.resize(offset);
    const auto* const first = static_cast<const std::byte*>(bytes);
    data.insert(data.end(), first, first + size);
    return offset + 1;
  });
}

Word Recorder::copy_unpacked_bytes(const void* bytes, std::int64_t size) {
  const GLuint buffer = context_.gl.integer(GL_PIXEL_UNPACK_BUFFER_BINDING);
  if (buffer == 0 || size <= 0) return copy_bytes(bytes, size);
  return or_omit([&] {
    const auto read = read_buffer(context_.gl, buffer, bytes, size);
    return read ? copy_bytes(read->data(), size) : 0;
  });
}

Word Recorder::copy_image(const ClientImage& image) {
  return or_omit([&] {
    const auto rows = packed_rows(context_, image);
    return rows ? copy_bytes(rows->data(), std::ssize(*rows)) : 0;
  });
}

Recording Recorder::finish() {
  is_on = false;
  // Only the layer can tell where a primitive stands that such a list begins or ends.
  if (std::exchange(is_in_primitive_, false)) require(Need::kOnceInUse);
  return {std::exchange(list_.need, Need::kNever), std::exchange(list_.is_complete, true),
          std::exchange(list_.attribute_pushes, 0), take_contents(list_.words),
          take_contents(list_.data)};
}

}  // namespace pixtex::layer
