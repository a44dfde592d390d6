#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace mulfold::cli {

struct VerbGroup {
  std::string heading;
  std::vector<const Command*> commands{};
};

/// One group for each audience.
[[nodiscard]] std::vector<VerbGroup> by_audience(const std::vector<Command>& commands);

/// `-o, --output FILE`
[[nodiscard]] std::string signature(const Option& option);
[[nodiscard]] std::string usage(const Command& command);
[[nodiscard]] std::string overview(const std::vector<Command>& commands);
[[nodiscard]] std::string help(const Command& command);

/// All verbs as `man`, `markdown`, or completion for `bash`. Throws `Error` for another form.
[[nodiscard]] std::string reference(const std::vector<Command>& commands, const std::string& form);

}  // namespace mulfold::cli
