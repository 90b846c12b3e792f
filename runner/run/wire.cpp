#include "run/wire.h"

#include <concepts>
#include <cstring>
#include <type_traits>

namespace pixtex::run {
namespace {

struct MessageHeader {
  std::uint64_t mark;
  std::uint64_t size;
};
static_assert(sizeof(MessageHeader) == kHeaderSize);

constexpr std::uint64_t kMessageMark = 0x0A'78'65'74'78'69'70'89;

// One list of members serves both directions: `Value` is const for writing.
template <typename Value, typename Type>
concept Is = std::same_as<std::remove_const_t<Value>, Type>;

void members(auto& visit, Is<DriverChoice> auto& choice) {
  visit(choice.name, choice.library, choice.layer, choice.readings, choice.fault);
}
void members(auto& visit, Is<Greeting> auto& greeting) {
  auto& about = greeting.description;
  visit(greeting.error, about.name, about.library, about.vendor, about.renderer, about.version,
        about.extensions, about.layer);
}
void members(auto& visit, Is<cases::Test> auto& test) {
  visit(test.heading.requirements, test.framebuffer, test.steps);
}
void members(auto& visit, Is<cases::Step> auto& step) { visit(step.action); }
void members(auto& visit, Is<cases::Call> auto& call) {
  visit(call.command, call.arguments, call.error_is_readable, call.errors);
}
void members(auto& visit, Is<cases::Input> auto& input) { visit(input.type, input.bytes); }
void members(auto& visit, Is<cases::ImageCheck> auto& check) { visit(check.region); }
void members(auto& visit, Is<driver::Skip> auto& skip) {
  visit(skip.kind, skip.subject, skip.limit);
}
void members(auto& visit, Is<driver::Observations> auto& seen) {
  visit(seen.skipped, seen.broken, seen.steps);
}
void members(auto& visit, Is<driver::Observation> auto& seen) {
  visit(seen.errors, seen.returned, seen.text, seen.overran, seen.image);
}
void members(auto& visit, Is<image::Image> auto& image) {
  visit(image.format, image.width, image.height, image.pixels);
}

template <typename Value>
concept Flat = std::is_trivially_copyable_v<Value>;
template <typename Value>
concept Sequence = requires(Value value) { value.resize(0); };

class MessageWriter {
 public:
  void operator()(const auto&... values) { (write(values), ...); }

  cases::Bytes finish() && {
    const MessageHeader header{kMessageMark, bytes_.size()};
    std::memcpy(bytes_.data(), &header, sizeof header);
    return std::move(bytes_);
  }

 private:
  void append(const void* data, std::size_t size) {
    const auto* first = static_cast<const std::byte*>(data);
    bytes_.insert(bytes_.end(), first, first + size);
  }

  template <typename Value>
  void write(const Value& value) {
    if constexpr (Flat<Value>) {
      append(&value, sizeof value);
    } else if constexpr (Sequence<Value>) {
      write(value.size());
      if constexpr (Flat<typename Value::value_type>) {
        append(value.data(), value.size() * sizeof value[0]);
      } else {
        for (const auto& item : value) write(item);
      }
    } else {
      members(*this, value);
    }
  }
  template <typename Value>
  void write(const std::optional<Value>& value) {
    write(value.has_value());
    if (value) write(*value);
  }
  template <typename... Alternatives>
  void write(const std::variant<Alternatives...>& value) {
    write(value.index());
    std::visit(*this, value);
  }
  void write(const std::shared_ptr<const cases::Bytes>& bytes) {
    write(bytes != nullptr);
    if (bytes) write(*bytes);
  }
  void write(const api::Command* command) { write(command - api::commands().data()); }

  cases::Bytes bytes_{kHeaderSize};
};

class MessageReader {
 public:
  explicit MessageReader(std::span<const std::byte> bytes) : rest_(bytes) {}

  void operator()(auto&... values) { (read(values), ...); }
  [[nodiscard]] bool is_at_end() const { return rest_.empty(); }

 private:
  void take(void* data, std::size_t size) {
    if (size > rest_.size()) throw GarbledMessage();
    if (size > 0) std::memcpy(data, rest_.data(), size);
    rest_ = rest_.subspan(size);
  }

  template <typename Value>
  Value next() {
    Value value{};
    read(value);
    return value;
  }
  std::size_t next_below(std::size_t limit) {
    const auto value = next<std::size_t>();
    if (value >= limit) throw GarbledMessage();
    return value;
  }

  template <typename Value>
  void read(Value& value) {
    if constexpr (Flat<Value>) {
      take(&value, sizeof value);
    } else if constexpr (Sequence<Value>) {
      // Each item takes a byte at least, which bounds what a wrong count can allocate.
      value.resize(next_below(rest_.size()));
      if constexpr (Flat<typename Value::value_type>) {
        take(value.data(), value.size() * sizeof value[0]);
      } else {
        for (auto& item : value) read(item);
      }
    } else {
      members(*this, value);
    }
  }
  template <typename Value>
  void read(std::optional<Value>& value) {
    if (next<bool>()) value = next<Value>();
  }
  template <typename... Alternatives>
  void read(std::variant<Alternatives...>& value) {
    const std::size_t index = next_below(sizeof...(Alternatives));
    std::size_t candidate = 0;
    ((candidate++ == index ? void(value = next<Alternatives>()) : void()), ...);
  }
  void read(std::shared_ptr<const cases::Bytes>& bytes) {
    if (next<bool>()) bytes = std::make_shared<const cases::Bytes>(next<cases::Bytes>());
  }
  void read(const api::Command*& command) {
    command = &api::commands()[next_below(api::commands().size())];
  }
  void read(driver::Skip::Kind& kind) {
    kind = static_cast<driver::Skip::Kind>(next<std::uint8_t>());
    if (kind > driver::Skip::Kind::kContext) throw GarbledMessage();
  }
  void read(bool& flag) { flag = next<std::uint8_t>() != 0; }

  std::span<const std::byte> rest_;
};

}  // namespace

std::size_t message_size(std::span<const std::byte> header) {
  MessageHeader fields{};
  MessageReader{header}(fields);
  if (fields.mark != kMessageMark || fields.size < kHeaderSize) throw GarbledMessage();
  return fields.size;
}

template <typename Message>
cases::Bytes encode(const Message& message) {
  MessageWriter writer;
  writer(message);
  return std::move(writer).finish();
}

template <typename Message>
Message decode(std::span<const std::byte> bytes) {
  if (message_size(bytes) != bytes.size()) throw GarbledMessage();
  MessageReader reader(bytes.subspan(kHeaderSize));
  Message message;
  reader(message);
  if (!reader.is_at_end()) throw GarbledMessage();
  return message;
}

template cases::Bytes encode(const DriverChoice&);
template cases::Bytes encode(const Greeting&);
template cases::Bytes encode(const cases::Test&);
template cases::Bytes encode(const driver::Observations&);
template DriverChoice decode(std::span<const std::byte>);
template Greeting decode(std::span<const std::byte>);
template cases::Test decode(std::span<const std::byte>);
template driver::Observations decode(std::span<const std::byte>);

}  // namespace pixtex::run
