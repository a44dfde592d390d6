#pragma once

#include "io/newick/written_tree.hpp"

namespace mulfold {

struct AnnotationsRead {
  /// Whether they held the support that the options ask for.
  bool has_chosen_support = false;
  /// Keys that could have been asked for.
  std::vector<std::string> numeric_keys;
};

/// Takes support and gamma from the annotations, and notes which others are dropped. The leaves
/// must have their final names. Linear time. Throws `SyntaxError`.
AnnotationsRead read_annotations(WrittenTree& written, const ReadOptions& options, Notes* notes);

}  // namespace mulfold
