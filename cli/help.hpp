#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace mulfold::cli {

/// `-o, --output FILE`
[[nodiscard]] std::string signature(const Option& option);
[[nodiscard]] std::string usage(const Command& command);
[[nodiscard]] std::string overview(const std::vector<Command>& commands);
[[nodiscard]] std::string help(const Command& command);

}  // namespace mulfold::cli
