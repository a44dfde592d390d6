#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace mulfold::cli {

/// All verbs as `man`, `markdown`, or completion for `bash`. Throws `Error` for another form.
[[nodiscard]] std::string reference(const std::vector<Command>& commands, const std::string& form);

}  // namespace mulfold::cli
