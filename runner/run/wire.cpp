#include "run/wire.h"

#include <concepts>
#include <functional>
#include <type_traits>

#include "api/declaration.h"

namespace pixtex::run {
namespace {

// One list of members serves both directions: `Value` is const for writing.
template <typename Value, typename Type>
concept Is = std::same_as<std::remove_const_t<Value>, Type>;

void members(auto& visit, Is<DriverChoice> auto& choice) {
  visit(choice.name, choice.library, choice.layer, choice.readings, choice.fault, choice.device,
        choice.surface);
}
void members(auto& visit, Is<Greeting> auto& greeting) {
  auto& about = greeting.description;
  visit(greeting.error, about.name, about.library, about.vendor, about.renderer, about.version,
        about.extensions, about.layer, greeting.devices);
}
void members(auto& visit, Is<cases::Test> auto& test) {
  visit(test.heading.requirements, test.framebuffer, test.steps);
}
void members(auto& visit, Is<cases::Step> auto& step) { visit(step.action, step.context_calls); }
void members(auto& visit, Is<cases::ContextCall> auto& call) {
  visit(call.kind, call.context, call.share, call.buffer, call.shape);
}
void members(auto& visit, Is<cases::Call> auto& call) {
  visit(call.command, call.arguments, call.error_is_readable, call.memory);
  // A worker learns only whether an error is expected, and not which.
  bool expects_error = !call.errors.empty();
  visit(expects_error);
  if constexpr (!std::is_const_v<std::remove_reference_t<decltype(call)>>)
    call.errors.resize(expects_error ? 1 : 0);
}
void members(auto& visit, Is<cases::Input> auto& input) { visit(input.type, input.bytes); }
void members(auto& visit, Is<cases::ImageCheck> auto& check) { visit(check.region); }
void members(auto& visit, Is<Reply> auto& reply) { visit(reply.observed, reply.statements); }
void members(auto& visit, Is<driver::Statements> auto& said) {
  visit(said.renderer, said.version, said.extensions, said.limits, said.requests);
}
void members(auto& visit, Is<driver::Limit> auto& limit) { visit(limit.name, limit.values); }
void members(auto& visit, Is<driver::Request> auto& request) {
  visit(request.thing, request.width, request.height, request.is_granted);
}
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
  explicit MessageWriter(Channel& channel) : channel_(channel) {}

  void operator()(const auto&... values) { (write(values), ...); }

 private:
  void append(const void* data, std::size_t size) {
    channel_.write({static_cast<const std::byte*>(data), size});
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
  // By its place in the registry, or else by its declaration.
  void write(const api::Command* command) {
    const std::span known = api::commands();
    const bool is_known =
        !std::less()(command, known.data()) && !std::less()(&known.back(), command);
    write(is_known ? static_cast<std::size_t>(command - known.data()) : known.size());
    if (!is_known) write(api::declaration_of(*command));
  }

  Channel& channel_;
};

class MessageReader {
 public:
  MessageReader(Channel& channel, std::size_t most_bytes)
      : channel_(channel), bytes_left_(most_bytes) {}

  void operator()(auto&... values) { (read(values), ...); }

 private:
  void take(void* data, std::size_t size) { channel_.read({static_cast<std::byte*>(data), size}); }

  std::size_t next_count(std::size_t item_size) {
    const std::size_t count = next_below(bytes_left_ / item_size);
    bytes_left_ -= count * item_size;
    return count;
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
      value.resize(next_count(sizeof value[0]));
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
  // Images are most of the traffic, so their memory is written only once.
  void read(cases::Bytes& bytes) {
    const std::size_t size = next_count(1);
    bytes.reserve(size);
    while (bytes.size() < size) {
      const std::span<const std::byte> some = channel_.read_some(size - bytes.size());
      bytes.insert(bytes.end(), some.begin(), some.end());
    }
  }
  void read(std::shared_ptr<const cases::Bytes>& bytes) {
    if (next<bool>()) bytes = std::make_shared<const cases::Bytes>(next<cases::Bytes>());
  }
  void read(const api::Command*& command) {
    const std::span known = api::commands();
    const std::size_t place = next_below(known.size() + 1);
    command = place < known.size() ? &known[place] : &api::declared_command(next<std::string>());
  }
  void read(driver::Skip::Kind& kind) {
    kind = static_cast<driver::Skip::Kind>(next<std::uint8_t>());
    if (kind > driver::Skip::Kind::kContext) throw GarbledMessage();
  }
  void read(bool& flag) { flag = next<std::uint8_t>() != 0; }

  Channel& channel_;
  std::size_t bytes_left_;
};

}  // namespace

template <typename Message>
void send_message(Channel& channel, const Message& message) {
  MessageWriter{channel}(message);
  channel.finish_writing();
}

template <typename Message>
Message receive_message(Channel& channel, std::size_t most_bytes) {
  Message message;
  MessageReader{channel, most_bytes}(message);
  channel.finish_reading();
  return message;
}

template void send_message(Channel&, const DriverChoice&);
template void send_message(Channel&, const Greeting&);
template void send_message(Channel&, const cases::Test&);
template void send_message(Channel&, const Reply&);
template DriverChoice receive_message(Channel&, std::size_t);
template Greeting receive_message(Channel&, std::size_t);
template cases::Test receive_message(Channel&, std::size_t);
template Reply receive_message(Channel&, std::size_t);

}  // namespace pixtex::run
