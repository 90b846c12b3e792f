// Writes the calls of a random script. Arguments are drawn in braces, whose order C++ fixes.
#pragma once

#include <pixtex/tokens.h>

#include <initializer_list>
#include <string>
#include <vector>

#include "fuzz/random.h"
#include "fuzz/script.h"

namespace pixtex::fuzz {

using Numbers = std::vector<double>;

class Author : public Random {
 public:
  // Any number, so that tokens, sizes and floats can stand in one list.
  struct Number {
    template <typename T>
    Number(T number) : value(static_cast<double>(number)) {}
    double value;
  };

  using Random::Random;

  // `scalars` leaves out the pointers. Now and then one of them is spoilt, to provoke an error.
  void call(const std::string& name, const Numbers& scalars, Numbers array = {});
  void call(const std::string& name, std::initializer_list<Number> scalars = {},
            Numbers array = {});
  // Usually switches it on.
  void toggle(double capability);

  double number(double low, double high);
  Numbers numbers(std::size_t count, double low, double high);
  // A <format> and a <type> that go together. Indices are among them if `with_indices`.
  Numbers color_encoding(bool with_indices);
  double plain_type();
  double internal_format();

  Script script;
  int dimensions = 1;                    // of the texture that was last defined
  double table_target = GL_COLOR_TABLE;  // likewise

 private:
  void spoil(cases::ScalarCall& call);
};

Numbers join(std::initializer_list<Numbers> lists);

double texture_target(const Author& author);

// Each adds a few calls on one subject.
void change_pixel_store(Author& author);
void change_transfer(Author& author);
void change_color_table(Author& author);
void change_extension(Author& author);
void change_raster(Author& author);
void change_fragment_state(Author& author);
void define_texture(Author& author);
void change_texels(Author& author);
void change_texture_state(Author& author);
void fill_buffers(Author& author);
void draw(Author& author);
void query(Author& author);

}  // namespace pixtex::fuzz
