// A verdict in words, the same in the terminal, on the page and in junit.xml.
#pragma once

#include <string>
#include <vector>

#include "driver/capabilities.h"
#include "judge/verdict.h"

namespace pixtex::report {

// The formats come first.
std::vector<std::string> scope_lines(const judge::Scope& scope);
// "MAX_TEXTURE_SIZE 4096, MAX_VIEWPORT_DIMS 4096 4096"
std::string limits_text(const driver::Capabilities& capabilities);

std::vector<std::string> names_of(const std::vector<image::Format>& formats);

}  // namespace pixtex::report
