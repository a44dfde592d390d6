#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// Nothing if the name is no support. `NA/70` is one, and has no value.
[[nodiscard]] std::optional<double> support_spelled_by(std::string_view name);

/// Leaves each arc only the support that `key` picks: a position in a list such as `70/60`, or a
/// field of ASTRAL's annotation. Linear time. If no arc has it, that is an `Error` where there is
/// something else to pick, such as `other_keys`, and otherwise a warning.
[[nodiscard]] Network choose_support(const Network& network, std::string_view key,
                                     const std::vector<std::string>& other_keys, Notes* notes);

}  // namespace mulfold
