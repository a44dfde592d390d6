#include <algorithm>
#include <cstdio>

#include "mulfold/system/command_line.hpp"

namespace mulfold::os {

std::vector<std::string> arguments(int argc, char** argv) {
  return {argv + std::min(argc, 1), argv + argc};
}

std::vector<std::string> expand_wildcards(const std::string& argument) { return {argument}; }

void write_to_standard_error(std::string_view text) noexcept {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace mulfold::os
