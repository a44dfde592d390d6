#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "mulfold/codes/code.hpp"

namespace mulfold {

/// What the blocks of a code show, without building its network. The first four are those of
/// `CodeProperty`. From `non_degenerate` on, a code must be expanding, and its network in the
/// class.
enum class CodeClass : std::uint8_t {
  tree_generated,
  expanding,
  non_degenerate,
  tree_child,
  /// Each label that is in several blocks shares one of them with a label that is in no other.
  tree_sibling,
  /// The distinct blocks have distinct representatives.
  tree_based,
};

/// `tree_generated` is for partitions only.
[[nodiscard]] std::vector<CodeClass> code_classes(CodeKind kind);

[[nodiscard]] std::string_view class_name(CodeClass which);

/// The classes in a comma-separated list, each once. Throws `Error` for a name that is not among
/// `code_classes(kind)`.
[[nodiscard]] std::vector<CodeClass> code_classes_named(std::string_view names, CodeKind kind);

/// Nothing if the code is in the class. Costs and throws as `find_fault`; `tree_based` adds
/// O(m sqrt k) for m labels in k blocks.
[[nodiscard]] std::optional<CodeFault> why_not(const Code& code, CodeClass which);

}  // namespace mulfold
