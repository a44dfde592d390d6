#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "mulfold/codes/code.hpp"

// What can be said of a code from its blocks alone. No tree or network is built.
// classes/code_class.hpp adds every other class of networks.

namespace mulfold {

enum class CodeClass : std::uint8_t {
  /// Some tree with gap-less leaf labels has this partition (Remark 3.4).
  tree_generated,
  /// It is the code of a labelable phylogenetic network (Theorem 6.1): a tree-generated partition
  /// with EP1 and EP2, or a cover with EC1 to EC4.
  expanding,
  /// Expanding, and that network is non-degenerate (Corollary 6.3).
  non_degenerate,
  /// Expanding, and that network is tree-child (Corollary 6.4).
  tree_child,
  /// Expanding, and each label that is in several blocks shares one with a label that is not.
  tree_sibling,
  /// Expanding, and the distinct blocks have distinct representatives.
  tree_based,
};

/// `tree_generated` is for partitions only. Constant time.
[[nodiscard]] std::vector<CodeClass> code_classes(CodeKind kind);

/// With hyphens: `tree-generated`. Constant time.
[[nodiscard]] std::string_view class_name(CodeClass which);

/// The classes in a comma-separated list, each once. Throws `Error` for a name that is not among
/// `code_classes(kind)`. Linear time.
[[nodiscard]] std::vector<CodeClass> code_classes_named(std::string_view names, CodeKind kind);

/// Nothing if the code is in the class under its ordering. O(m log m) for m labels in k blocks,
/// and an addition of counts for each, however large a label or count is; `tree_based` adds
/// O(m sqrt k). Throws `Error` if the class is not one of `code_classes(code.kind())`.
[[nodiscard]] std::optional<CodeFault> why_not(const Code& code, CodeClass which);

/// Decides `tree_generated` directly, by conditions (i) to (iv) of the corrected Theorem 4.3.
/// O(m log m) additions. Throws `Error` unless the code is a partition and its ordering is
/// labeling-consistent.
[[nodiscard]] std::optional<CodeFault> why_not_by_theorem(const Code& partition);

}  // namespace mulfold
