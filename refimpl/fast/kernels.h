// The operations that programs are made of, compiled once for each instruction set.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "fast/step.h"

namespace pixtex::fast {

struct Operation {
  Kernel kernel = nullptr;
  int outputs = 1;  // 0 for a store
  int cost = 1;     // roughly, in sixteenths of a cycle a pixel
  // Whether it depends on which pixel it is run for, whatever its inputs.
  bool is_placed = false;
  // Whether a pixel's result depends on the other pixels of its span, so no table can hold it.
  bool mixes_pixels = false;
};

// Moves pixels of some number of words between memory and one plane a word. Takes an Access.
struct Transport {
  int word_bytes = 0;
  int words = 0;
  Operation load;
  Operation store;
};

// Each takes (wanted, index, a weight an axis; PaddedTexels), but only the first heeds `wanted`.
struct LinearFilter {
  Operation to_planes;
  Operation to_bytes;  // -> the four codes of 8 bits in one word, red lowest
  Operation to_color;  // stores four floats
};

// Each takes a Cube, and gives the index of the first texel and a weight an axis.
struct CubeAddress {
  Operation from_planes;  // (s, t, r)
  Operation from_source;  // whose pixels are those and one more element
  int pixel_words = 0;    // of that source
};

// The comments give (inputs; parameters) -> outputs.
struct Kernels {
  const char* name = nullptr;
  std::size_t lanes = 1;

  // memory-inl.h
  std::array<Transport, 8> transports;
  Operation swap_bytes;           // (word; Word: the bytes of each element in it)
  Operation field;                // (word; Field)
  std::array<Operation, 3> join;  // (two, three or four fields; Shifts)

  // conversion-inl.h
  Operation decode;       // (integer; Word: what stands for 1) -> float
  Operation encode;       // (float; Word: what stands for 1, below 2^23) -> integer
  Operation decode_wide;  // (code; Number) -> float
  Operation encode_wide;  // (float; Number) -> code
  Operation decode_half;
  Operation encode_half;
  Operation index_arithmetic;  // (index; IndexArithmetic)

  // arithmetic-inl.h
  Operation fill;  // (; Word)
  Operation add, subtract, multiply, minimum, maximum;
  Operation mix;  // (a, b, weight)
  Operation clamp;
  Operation add_bytes;  // (byte, integer) -> the sum, held to [0, 255]
  Operation select;     // (mask, the bits where it is set, the bits where it is clear)
  Operation compare;    // (float, float; Comparison) -> mask
  Operation attribute;  // (; Gradient) -> float

  // coordinates-inl.h. All give (upper, lower), but those of index 0 leave out the lower.
  std::array<Operation, 2> code_coordinate;     // (code; CoordinateInput)
  std::array<Operation, 2> float_coordinate;    // (float; CoordinateInput)
  std::array<Operation, 2> divided_coordinate;  // (number, q, is_all of 1; CoordinateInput)
  Operation long_code_coordinate;               // (32 bits; CoordinateInput)
  Operation attribute_coordinate;               // (; Gradient)
  Operation is_all;                             // (word; Word) -> whether the span has no other

  // address-inl.h. Addresses take (upper, lower, outer index, level; Axis). The level is optional,
  // and so is the lower plane where it does not matter.
  Operation select_levels;    // (lambda; LevelRule) -> level, weight of next, mixes, is minified
  Operation nearest_address;  // -> index
  Operation padded_address;   // -> index of the first texel, weight of the second
  Operation corner_address;   // -> index, or -1 for the border colour; weight of the second

  // cube-inl.h
  CubeAddress float_cube;
  CubeAddress byte_cube;  // into slices, so there is no weight for r

  // lookup-inl.h. Vectors of pixels in which `wanted`, if given, is all clear come out as 0.
  std::array<Operation, 3> look_up;  // (index; Table) -> 1, 2 or 4 words
  Operation look_up_channel;  // (index; Table of colours, from that channel of the first) -> float
  std::array<Operation, 3> store_entries;  // (index; Table) of 1, 2 or 4 words, as the colour
  Operation fetch;                         // (wanted, index, level; TexelLevels) -> colour
  // (; ElementTables) from the source's four bytes, or four shorts, to the colour's
  std::array<Operation, 2> map_elements;

  // filter-inl.h: for padded texels of one to four axes, and then for cells.
  std::array<LinearFilter, 5> filters;

  // One of `transports`, which has every shape that a pixel can have.
  [[nodiscard]] const Transport& transport(int word_bytes, int words) const {
    return *std::find_if(transports.begin(), transports.end(), [&](const Transport& transport) {
      return transport.word_bytes == word_bytes && transport.words == words;
    });
  }
};

// For each instruction set that this CPU has, best first.
std::span<const Kernels> supported_kernels();

}  // namespace pixtex::fast
