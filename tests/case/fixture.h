#pragma once

#include <gmock/gmock.h>

#include <cstring>
#include <string>
#include <vector>

#include "../scratch_folder.h"
#include "case/suite.h"
#include "data/element.h"

namespace pixtex::cases {

using testing::AllOf;
using testing::AnyOf;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;

class Loading : public testing::Test {
 protected:
  // `keys` end with a comma. A check is added after the steps.
  std::vector<Entry> load(const std::string& steps, const std::string& keys = "") {
    const std::string text = R"({"format": 1, "framebuffer": {"format": ")" + format_ +
                             R"(", "width": 2, "height": 2}, )" + keys + R"( "steps": [)" + steps +
                             R"(, {"equals": [0, 0, 0, 0]}]})";
    return load_suite({folder_.write("case.json", text)}, options_);
  }

  std::vector<Call> calls(const std::string& steps, const std::string& keys = "") {
    std::vector<Call> found;
    for (const Step& step : load(steps, keys).at(0).build().steps) {
      if (const auto* call = std::get_if<Call>(&step.action)) found.push_back(*call);
    }
    return found;
  }

  // The first argument of each call.
  std::vector<double> firsts(const std::string& steps, const std::string& keys = "") {
    std::vector<double> values;
    for (const Call& call : calls(steps, keys))
      values.push_back(std::get<double>(call.arguments.at(0)));
    return values;
  }

  // These are of the last call.
  Input input(const std::string& steps) {
    return std::get<Input>(calls(steps).back().arguments.back());
  }
  Output output(const std::string& steps) {
    return std::get<Output>(calls(steps).back().arguments.back());
  }
  std::vector<double> values(const std::string& steps) {
    const Input data = input(steps);
    return elements_of(data.type, *data.bytes);
  }
  template <typename Element>
  std::vector<double> patterns(const std::string& steps) {
    const Bytes bytes = *input(steps).bytes;
    std::vector<Element> elements(bytes.size() / sizeof(Element));
    std::memcpy(elements.data(), bytes.data(), elements.size() * sizeof(Element));
    return {elements.begin(), elements.end()};
  }

  static std::string draw(const std::string& size, const std::string& format,
                          const std::string& type, const std::string& data) {
    return R"(["glDrawPixels", )" + size + ", \"" + format + "\", \"" + type + "\", " + data + "]";
  }
  static std::string store(const std::string& pname, int value) {
    return R"(["glPixelStorei", ")" + pname + "\", " + std::to_string(value) + "], ";
  }

  ScratchFolder folder_;
  LoadOptions options_;
  std::string format_ = "rgba8";
};

}  // namespace pixtex::cases
