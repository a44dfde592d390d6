#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mulfold::os {

/// Runs a program, without a shell, and gives its standard output. Nothing if it could not start or
/// did not exit with 0. A name without a folder is looked for on the path.
[[nodiscard]] std::optional<std::string> output_of(const std::vector<std::string>& command,
                                                   std::string_view input, bool shows_errors);

/// The Python in this program's own folder, as in a virtual environment, or else the path's.
[[nodiscard]] std::string nearest_python();

}  // namespace mulfold::os
