#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace mulfold::cli {

[[nodiscard]] std::string overview(const std::vector<Command>& commands);
[[nodiscard]] std::string help(const Command& command);

}  // namespace mulfold::cli
