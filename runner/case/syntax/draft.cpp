#include "syntax/draft.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <deque>
#include <stdexcept>

#include "api/declaration.h"
#include "files/read.h"
#include "syntax/json.h"
#include "syntax/limits.h"
#include "syntax/number.h"
#include "syntax/spelling.h"
#include "syntax/token.h"

namespace pixtex::cases {
namespace {

bool is_c_name(std::string_view text, std::string_view prefix = {}) {
  return text.size() > prefix.size() && text.starts_with(prefix) && !is_digit(text[0]) &&
         std::all_of(text.begin(), text.end(), is_word_character);
}

const api::Token* read_token(const Member& member, const std::string& extension,
                             const Drafts& earlier) {
  if (!is_c_name(member.key, "GL_") || member.key != to_upper(member.key))
    member.value.reject(quote(member.key) + " is no token's name; write it as GL_PIXEL_GAIN_ACME");
  const auto value =
      static_cast<std::uint32_t>(read_integer(member.value, 0, UINT32_MAX, "the token's value"));
  const api::Token* const known = token_spelled(member.key, &earlier);
  if (known == nullptr || known->name != member.key)
    return &api::declared_token(member.key, value, extension);
  if (known->value != value) {
    member.value.reject(
        fmt::format("{} is already {:#06x}, in {}; give it that value, or rename it", known->name,
                    known->value, known->providers));
  }
  return &api::declared_token(member.key, value, extension + " " + std::string(known->providers));
}

// Words, and each other character but space by itself.
std::deque<std::string> symbols_of(std::string_view text) {
  std::deque<std::string> symbols;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i > 0 && is_word_character(text[i]) && is_word_character(text[i - 1])) {
      symbols.back() += text[i];
    } else if (text[i] != ' ') {
      symbols.emplace_back(1, text[i]);
    }
  }
  return symbols;
}

// As in C, with an optional name and length: "GLenum", "const GLfloat* v", "GLint out[4]".
struct WrittenParameter {
  WrittenParameter(const Value& written, std::string unnamed) : name(std::move(unnamed)) {
    std::deque<std::string> symbols = symbols_of(written.text());
    const auto take = [&](std::string_view wanted = {}) {
      if (symbols.empty() ||
          !(wanted.empty() ? is_word_character(symbols[0][0]) : symbols[0] == wanted))
        return std::string();
      std::string symbol = std::move(symbols[0]);
      symbols.pop_front();
      return symbol;
    };
    const bool is_const = !take("const").empty();
    const std::string base = take();
    const bool has_star = !take("*").empty();
    if (std::string word = take(); !word.empty()) name = std::move(word);
    const bool is_array = !has_star && !take("[").empty();
    if (is_array) length = take();
    if ((is_array && take("]").empty()) || !symbols.empty() || !api::scalar_of(base)) {
      written.reject_for(
          R"(one of GL's types, as in "GLenum", "const GLfloat* gains" or "GLint values[4]")");
    }
    c_type = has_star || is_array ? (is_const ? "const " : "") + base + "*" : base;
  }

  [[nodiscard]] api::Parameter view() const {
    return {.name = name, .c_type = c_type, .length = length};
  }

  std::string name;
  std::string c_type;
  std::string length;
};

std::vector<WrittenParameter> read_parameters(const Value& list) {
  std::vector<WrittenParameter> parameters;
  for (const Value& item : list.list())
    parameters.emplace_back(item, fmt::format("argument{}", parameters.size() + 1));
  if (parameters.size() == 1 && parameters[0].c_type == "void") return {};
  for (const WrittenParameter& parameter : parameters) {
    if (parameter.c_type == "void") list.reject("a parameter cannot be void; give it a type");
    const std::string& length = parameter.length;
    const auto is_its_count = [&](const WrittenParameter& other) {
      return other.name == length && !other.c_type.ends_with('*');
    };
    if (std::all_of(length.begin(), length.end(), is_digit) ||
        std::any_of(parameters.begin(), parameters.end(), is_its_count)) {
      continue;
    }
    list.reject(fmt::format("the length of {} is {}; give a number, or another parameter's name",
                            parameter.name, quote(length)));
  }
  return parameters;
}

const api::Command* read_prototype(const Member& member, const std::string& extension,
                                   const Drafts& earlier) {
  const Value& entry = member.value;
  if (!is_c_name(member.key, "gl"))
    entry.reject(quote(member.key) + " is no command's name; write it as glPixelGainACME");
  if (entry.is_object()) entry.allow_keys({"result", "parameters"});
  const Value* const list = entry.is_object() ? entry.find("parameters") : &entry;
  const Value* const stated = entry.is_object() ? entry.find("result") : nullptr;
  const WrittenParameter result(stated != nullptr ? *stated : Value(entry.origin(), "void", true),
                                "");
  const auto written = list != nullptr ? read_parameters(*list) : std::vector<WrittenParameter>();
  std::vector<api::Parameter> parameters;
  parameters.reserve(written.size());
  for (const WrittenParameter& parameter : written) parameters.push_back(parameter.view());

  api::Command command{member.key, member.key, extension, result.view(), parameters};
  std::string providers = extension;
  if (const api::Command* known = command_named(member.key, &earlier)) {
    const auto is_same = [](const api::Parameter& a, const api::Parameter& b) {
      return a.c_type == b.c_type;
    };
    if (!is_same(known->result, command.result) ||
        !std::equal(parameters.begin(), parameters.end(), known->parameters.begin(),
                    known->parameters.end(), is_same)) {
      entry.reject(fmt::format("{} already has other types, in {}; give it those, or rename it",
                               known->name, known->providers));
    }
    if (api::has_word(known->providers, extension)) return known;
    command = *known;
    command.providers = (providers += " ") += known->providers;
  }
  return &api::declared_command(api::declaration_of(command));
}

std::optional<Value> read_spec_document(const std::filesystem::path& file) {
  std::string text;
  try {
    text = files::read_text(file, kMaxFileSize);
  } catch (const std::runtime_error& failure) {
    throw Mistake({}, failure.what());
  }
  try {
    Value document = parse_json(text, file);
    if (!document.is_object() || document.find("steps") != nullptr) return std::nullopt;
    const bool has_names =
        document.find("tokens") != nullptr || document.find("commands") != nullptr;
    if (document.find("clauses") != nullptr || (has_names && document.find("format") != nullptr))
      return document;
  } catch (const Mistake&) {
    if (text.find("\"clauses\"") != std::string::npos) throw;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Draft> read_draft(const std::filesystem::path& file, const Drafts& earlier) {
  const std::optional<Value> document = read_spec_document(file);
  if (!document) return std::nullopt;
  document->allow_keys({"$schema", "format", "name", "title", "tokens", "commands", "clauses"});
  const Value* const stated = document->find("name");
  const std::string name = stated != nullptr ? stated->text() : file.stem().string();
  if (!is_c_name(name)) {
    (stated != nullptr ? *stated : *document)
        .reject(quote(name) + R"( is no extension's name; write "name": "ACME_pixel_gain")");
  }
  const std::string extension = name.starts_with("GL_") ? name : "GL_" + name;
  const auto bundled = api::bundled_extensions();
  const bool is_new = name.find('_') != std::string::npos &&
                      std::find(bundled.begin(), bundled.end(), extension) == bundled.end();
  Draft draft{file, is_new ? extension : ""};
  if (const Value* tokens = document->find("tokens")) {
    for (const Member& token : tokens->object())
      draft.tokens.push_back(read_token(token, extension, earlier));
  }
  if (const Value* commands = document->find("commands")) {
    for (const Member& command : commands->object())
      draft.commands.push_back(read_prototype(command, extension, earlier));
  }
  return draft;
}

}  // namespace pixtex::cases
