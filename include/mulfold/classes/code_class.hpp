#pragma once

#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "mulfold/classes/network_class.hpp"
#include "mulfold/codes/check.hpp"

namespace mulfold {

/// Whatever can be asked of a code. A class of networks is asked of the labelable phylogenetic
/// network that an expanding code stands for, and a code that is not expanding is in none.
/// A sequence or a flat code is decoded instead, to whatever network it stands for.
using AnyClass = std::variant<CodeClass, NetworkClass>;

/// With hyphens. Constant time.
[[nodiscard]] std::string_view class_name(AnyClass which);

/// Those in a comma-separated list, each once; without a list, `code_classes(kind)`. Linear time.
/// Throws `Error` for a name that is neither among those nor a class of networks.
[[nodiscard]] std::vector<AnyClass> any_classes_named(std::optional<std::string_view> names,
                                                      CodeKind kind);

/// Nothing if the code is in the class. Costs and throws as `why_not` does for a `CodeClass`, or
/// costs as `decode` does, plus the cost of `is_in`.
[[nodiscard]] std::optional<CodeFault> why_not(const Code& code, AnyClass which);

}  // namespace mulfold
