#pragma once

#include <vector>

#include "command.hpp"

namespace mulfold::cli {

/// Each file in verbs/ defines one of these. The help lists verbs by ascending `rank`.
struct Registration {
  Registration(int rank, Command (*make)());
};

[[nodiscard]] std::vector<Command> all_commands();

}  // namespace mulfold::cli
