#pragma once

#include <vector>

#include "command.hpp"

namespace mulfold::cli {

/// Sets the options of the verb that the arguments name, and returns it. Returns null after
/// printing the help or the version. Throws `Error` for bad usage.
const Command* parse_arguments(const std::vector<Command>& commands, int argc, char** argv);

}  // namespace mulfold::cli
