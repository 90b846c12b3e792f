// A JSON value that knows where it was written, and the mistakes that are found in one.
#pragma once

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "syntax/spelling.h"

namespace pixtex::cases {

struct Draft;
using Drafts = std::vector<Draft>;

struct Origin {
  const std::filesystem::path* file = nullptr;
  int line = 0;
  const Drafts* drafts = nullptr;  // whose names may be used there
};

// what() is "what is wrong; how to mend it".
class Mistake : public std::runtime_error {
 public:
  Mistake(Origin where, const std::string& message) : std::runtime_error(message), origin(where) {}

  Origin origin;
};

// A mistake after which there is no use in reading on.
class FatalMistake : public Mistake {
 public:
  using Mistake::Mistake;
};

struct Member;

// Immutable, and cheap to copy. The accessors throw Mistake for a value of another type.
class Value {
 public:
  using List = std::vector<Value>;
  using Object = std::vector<Member>;  // in the file's order

  Value() = default;
  explicit Value(Origin origin) : origin_(origin) {}
  Value(Origin origin, bool flag) : content_(flag), origin_(origin) {}
  Value(Origin origin, double number) : content_(number), origin_(origin) {}
  // `is_final` says that the text holds no variable, whatever it looks like.
  Value(Origin origin, std::string text, bool is_final);
  Value(Origin origin, List items);
  Value(Origin origin, Object members);

  [[nodiscard]] bool is_null() const { return content_.index() == 0; }
  [[nodiscard]] bool is_flag() const { return std::holds_alternative<bool>(content_); }
  [[nodiscard]] bool is_number() const { return std::holds_alternative<double>(content_); }
  [[nodiscard]] bool is_text() const { return holds<std::string>(); }
  [[nodiscard]] bool is_list() const { return holds<List>(); }
  [[nodiscard]] bool is_object() const { return holds<Object>(); }
  // Whether nothing in it is left to substitute.
  [[nodiscard]] bool is_final() const { return is_final_; }
  // The values in it, itself included.
  [[nodiscard]] std::size_t weight() const;
  [[nodiscard]] Origin origin() const { return origin_; }

  [[nodiscard]] double number() const;  // also of true and false
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const List& list() const;
  [[nodiscard]] const Object& object() const;
  // Those of a list, or else the value itself.
  [[nodiscard]] std::span<const Value> items() const;
  // The same, with lists within lists flattened.
  [[nodiscard]] std::vector<const Value*> leaves() const;

  [[nodiscard]] const Value* find(std::string_view key) const;
  [[nodiscard]] const Value& at(std::string_view key) const;
  void allow_keys(std::span<const std::string_view> keys) const;
  void allow_keys(std::initializer_list<std::string_view> keys) const {
    allow_keys(std::span(keys.begin(), keys.size()));
  }

  // For a message: `1.5`, `"GL_RED"`, `a list`.
  [[nodiscard]] std::string describe() const;
  [[noreturn]] void reject(const std::string& message) const { throw Mistake(origin_, message); }
  // "expected <wanted>, not <this>"
  [[noreturn]] void reject_for(std::string_view wanted) const;

 private:
  template <typename Content>
  struct Shared {
    Content content;
    std::size_t weight = 1;
    std::size_t depth = 1;
  };
  template <typename Content>
  using Pointer = std::shared_ptr<const Shared<Content>>;

  template <typename Content>
  [[nodiscard]] bool holds() const {
    return std::holds_alternative<Pointer<Content>>(content_);
  }
  template <typename Content>
  [[nodiscard]] const Shared<Content>& shared(const char* wanted) const {
    const auto* const pointer = std::get_if<Pointer<Content>>(&content_);
    if (pointer == nullptr) reject_for(wanted);
    return **pointer;
  }
  template <typename Content>
  void adopt(Content children);
  [[nodiscard]] std::size_t depth() const;

  std::variant<std::monostate, bool, double, Pointer<std::string>, Pointer<List>, Pointer<Object>>
      content_;
  Origin origin_;
  bool is_final_ = true;
};

struct Member {
  std::string key;
  Value value;
};

inline const std::string& Value::text() const { return shared<std::string>("a string").content; }
inline const Value::List& Value::list() const { return shared<List>("a list").content; }
inline const Value::Object& Value::object() const { return shared<Object>("an object").content; }

inline std::size_t Value::weight() const {
  if (is_list()) return shared<List>("a list").weight;
  return is_object() ? shared<Object>("an object").weight : 1;
}

inline const Value* Value::find(std::string_view key) const {
  for (const Member& member : object()) {
    if (is_same_word(member.key, key)) return &member.value;
  }
  return nullptr;
}

}  // namespace pixtex::cases
