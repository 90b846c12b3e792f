// A libFuzzer target. Any file is either refused with a CaseError, or builds without one.
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../scratch_folder.h"
#include "case/suite.h"
#include "image/image_file.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pixtex;
  static const ScratchFolder folder;
  static const std::array neighbours = {
      folder.write("setup.json", R"({"parameters": {"n": 2}, "define": {"m": [1, "$n"]},
                                    "steps": [["glPixelStorei", "GL_UNPACK_SKIP_ROWS", "$n"]]})"),
      folder.write("image.png", image::encode({image::Format::kRgba8, 2, 1, {{}, {}}}))};

  std::vector<cases::Entry> tests;
  try {
    tests = cases::load_suite(
        {folder.write("case.json", {reinterpret_cast<const char*>(data), size})}, {});
  } catch (const cases::CaseError&) {
    return 0;
  }
  static_cast<void>(tests.back().build());
  return 0;
}
