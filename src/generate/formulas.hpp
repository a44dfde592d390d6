#pragma once

#include <optional>
#include <string>

#include "mulfold/generate/family.hpp"

namespace mulfold {

/// About how many machine operations the formula takes; nothing if the family has no formula.
[[nodiscard]] std::optional<double> formula_steps(const Family& family);

/// In decimal. The family must be valid and have a formula.
[[nodiscard]] std::string count_by_formula(const Family& family, const Progress& progress = {});

}  // namespace mulfold
