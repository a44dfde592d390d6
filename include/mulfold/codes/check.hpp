#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "mulfold/codes/code.hpp"

// What can be said of a code from its blocks alone. No tree or network is built.

namespace mulfold {

enum class CodeProperty : std::uint8_t {
  /// Some tree with gap-less leaf labels has this partition (Remark 3.4).
  tree_generated,
  /// It is the code of a labelable phylogenetic network (Theorem 6.1): a tree-generated partition
  /// with EP1 and EP2, or a cover with EC1 to EC4.
  expanding,
  /// Expanding, and that network is non-degenerate (Corollary 6.3).
  non_degenerate,
  /// Expanding, and that network is tree-child (Corollary 6.4).
  tree_child,
};

/// The properties that a code of this kind may have: `tree_generated` is for partitions only.
[[nodiscard]] std::vector<CodeProperty> code_properties(CodeKind kind);

/// `tree-generated`, `expanding`, `non-degenerate` or `tree-child`.
[[nodiscard]] std::string_view name_of(CodeProperty property);

/// Throws `Error`, listing the choices, unless the name is that of one of `code_properties(kind)`.
[[nodiscard]] CodeProperty code_property_named(std::string_view name, CodeKind kind);

/// Nothing if the code has the property under its ordering. O(m log m) for m labels in the blocks,
/// and an addition of counts for each, however large a label or count is.
/// Throws `Error` if the property is not one of `code_properties(code.kind())`.
[[nodiscard]] std::optional<CodeFault> find_fault(const Code& code, CodeProperty property);

/// Decides `tree_generated` directly, by conditions (i) to (iv) of the corrected Theorem 4.3.
/// O(m log m) additions. Throws `Error` unless the code is a partition and its ordering is
/// labeling-consistent.
[[nodiscard]] std::optional<CodeFault> find_fault_by_theorem(const Code& partition);

}  // namespace mulfold
