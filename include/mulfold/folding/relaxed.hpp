#pragma once

#include <string>
#include <vector>

#include "mulfold/folding/fold.hpp"

namespace mulfold {

/// A subtree that was replaced by another with the same names.
struct Merge {
  /// Newick without the `;`, cut short with `...` if it is long.
  std::string replaced, kept;
  double distance = 0;
  /// The mean of the support values in each, or `no_value`.
  double replaced_support = no_value, kept_support = no_value;
};

struct RelaxedFold {
  Network network;
  std::vector<Merge> merges;
};

/// Throws `Error` unless the tolerance is from 0 to 1. Constant time.
void validate_tolerance(double tolerance);

/// As `fold`, but first replaces each subtree by a better one with the same names, if their
/// normalized `cluster` distance is at most `tolerance`. Smaller subtrees go first. Better means a
/// higher mean support, then more copies, then earlier. Each merge also gives a note.
///
/// A network stands for its unfolding, which is not built. O(m log m), and subtrees with the same
/// names are compared in pairs unless the tolerance is 0, each at the cost of the differences that
/// no pair below it has shown. Throws `Error` as `fold` does, for a bad tolerance, and above 2^52
/// leaves in the unfolding.
[[nodiscard]] RelaxedFold relaxed_fold(Network network, double tolerance,
                                       const FoldOptions& options = {}, Notes* notes = nullptr);

}  // namespace mulfold
