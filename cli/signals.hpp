#pragma once

#include <string>

namespace mulfold::cli {

/// From now on a signal that ends the process first removes this file, if a path is given.
void remove_on_signals(const std::string& path);

}  // namespace mulfold::cli
