#include "syntax/json.h"

#include <fmt/format.h>

#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>

#include "files/read.h"
#include "syntax/limits.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

// The position just after the string that opens at `start`.
std::size_t end_of_string(std::string_view text, std::size_t start) {
  std::size_t i = start + 1;
  while (i < text.size() && text[i] != '"' && text[i] != '\n') i += text[i] == '\\' ? 2 : 1;
  return std::min(i + 1, text.size());
}

// The length of the comment or no-break space that starts `text`, if there is one.
std::size_t filler_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("\xC2\xA0")) return 2;
  if (!text.starts_with("/*")) return 0;
  const std::size_t end = text.find("*/", 2);
  return end == std::string_view::npos ? 0 : end + 2;
}

// Turns what JSON does not allow into spaces, so that every line keeps its number.
std::string as_strict_json(std::string text) {
  char* last = nullptr;  // the last character that is not space, unless a comma is out of place
  for (std::size_t i = 0; i < text.size();) {
    if (const std::size_t length = filler_length(std::string_view(text).substr(i))) {
      std::replace_if(
          &text[i], &text[i] + length, [](char c) { return c != '\n'; }, ' ');
      i += length;
      continue;
    }
    char& c = text[i];
    i = c == '"' ? end_of_string(text, i) : i + 1;
    if (c == ' ' || c == '\n' || c == '\t') continue;
    if (c == '\0') c = '\x01';  // which the parser refuses, where it would take a zero for the end
    if ((c == ']' || c == '}') && last != nullptr && *last == ',') *last = ' ';
    const bool follows_nothing = last == nullptr || *last == '[' || *last == '{';
    last = c == ',' && follows_nothing ? nullptr : &c;
  }
  return text;
}

// The library reports no positions, so they are taken from how much it has consumed.
class LineCounter : public std::streambuf {
 public:
  explicit LineCounter(std::string& text) : counted_(text.data()) {
    setg(text.data(), text.data(), text.data() + text.size());
  }

  // The last character consumed may be the one after a number, and is left out.
  int line() {
    for (; counted_ + 1 < gptr(); ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
    return line_;
  }

 private:
  const char* counted_;
  int line_ = 1;
};

// The parser gave up at the character `stop`.
std::string explain_syntax_error(std::string_view text, std::size_t stop) {
  if (stop >= text.size()) return "the file ends too soon; close each [ and {";
  std::size_t start = 0;  // of the string or the single character that holds `stop`
  for (std::size_t i = 0; i <= stop; i = text[i] == '"' ? end_of_string(text, i) : i + 1) start = i;
  const char last = text[stop];
  if (text[start] == '"' && last == '\n')
    return "a string is not closed on its line; add the closing quote";
  if (text[start] == '"' && last != '"')
    return R"(not valid JSON: a string has a tab or a bad escape; for a backslash write \\)";
  if (is_digit(last) || std::string_view(R"("[]{},:)").find(last) != text.npos)
    return "not valid JSON; is a comma, a colon or a bracket missing or out of place?";
  return "not valid JSON; put names, tokens and hexadecimal numbers in plain double quotes, and "
         "close each comment";
}

class ValueBuilder {
 public:
  using Json = nlohmann::json;

  ValueBuilder(std::string_view text, LineCounter& lines, Origin file)
      : text_(text), lines_(lines), file_(file) {}

  [[nodiscard]] const Value& result() const { return result_; }

  bool null() { return add(Value(here())); }
  bool boolean(bool flag) { return add({here(), flag}); }
  // Only a number with a minus sign comes here, so 0 was written as -0.
  bool number_integer(std::int64_t n) {
    return add({here(), n == 0 ? -0.0 : static_cast<double>(n)});
  }
  bool number_unsigned(std::uint64_t n) { return add({here(), static_cast<double>(n)}); }
  bool number_float(double number, const std::string& /*text*/) { return add({here(), number}); }
  bool string(std::string& text) { return add({here(), text, false}); }
  static bool binary(Json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(); }
  bool start_array(std::size_t /*size*/) { return open(); }
  bool end_object() { return close({open_.back().origin, std::move(open_.back().members)}); }
  bool end_array() { return close({open_.back().origin, std::move(open_.back().items)}); }

  bool key(std::string& key) {
    Value::Object& members = open_.back().members;
    for (const Member& member : members) {
      if (member.key != key) continue;
      throw Mistake(here(), fmt::format("repeated key {}, first given on line {}; keep only one",
                                        quote(key), member.value.origin().line));
    }
    if (members.size() == kMaxKeys) {
      throw Mistake(here(), fmt::format("an object has more than the limit of {} keys", kMaxKeys));
    }
    members.push_back({key, Value()});
    return true;
  }

  bool parse_error(std::size_t consumed, const std::string& /*token*/,
                   const Json::exception& error) {
    if (dynamic_cast<const Json::out_of_range*>(&error) != nullptr)
      throw Mistake(here(), "a number is too large for any type");
    throw Mistake(here(), explain_syntax_error(text_, consumed - 1));
  }

 private:
  struct Container {
    Origin origin;
    Value::List items;
    Value::Object members;
  };

  Origin here() { return {file_.file, lines_.line(), file_.drafts}; }

  bool add(Value value) {
    if (open_.empty()) {
      result_ = std::move(value);
    } else if (open_.back().members.empty()) {
      open_.back().items.push_back(std::move(value));
    } else {
      open_.back().members.back().value = std::move(value);
    }
    return true;
  }

  bool open() {
    if (open_.size() == kMaxDepth) {
      throw Mistake(here(), fmt::format("nested deeper than the limit of {}", kMaxDepth));
    }
    open_.push_back({here()});
    return true;
  }

  bool close(Value value) {
    open_.pop_back();
    return add(std::move(value));
  }

  std::string_view text_;
  LineCounter& lines_;
  Origin file_;
  std::vector<Container> open_;
  Value result_;
};

}  // namespace

Value parse_json(std::string_view text, const std::filesystem::path& file, const Drafts* drafts) {
  std::string strict = as_strict_json(files::as_valid_utf8(text));
  if (strict.find_first_not_of(" \t\n") == std::string::npos) {
    throw Mistake({&file, 1},
                  "the file is empty; a case needs \"format\", \"framebuffer\" and \"steps\"");
  }
  LineCounter lines(strict);
  std::istream stream(&lines);
  ValueBuilder builder(strict, lines, {&file, 0, drafts});
  try {
    nlohmann::json::sax_parse(stream, &builder);
  } catch (const Mistake& mistake) {
    if (strict.size() == text.size()) throw;
    // Some code pages have quotes and backslashes within their characters.
    throw Mistake(mistake.origin, std::string(mistake.what()) +
                                      "; the file is not UTF-8, so save it as that first");
  }
  return builder.result();
}

}  // namespace pixtex::cases
