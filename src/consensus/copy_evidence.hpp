#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "consensus/gene_trees.hpp"

namespace mulfold {

/// Decides how many copies a subtree has, from the gene trees that could show them all: those in
/// which its names have most nearly the chosen numbers of leaves. It looks at a bounded sample.
class CopyEvidence {
 public:
  CopyEvidence(const GeneTrees& genes, const LeafCounts& copies);

  /// The sample is this many of the first trees.
  [[nodiscard]] std::size_t size() const { return size_; }

  /// From 1 to `most`. `seen` is each tree's number of copies of the subtree on `names`, and
  /// `survival` is the usual chance that a gene tree gets one copy right.
  [[nodiscard]] std::uint32_t copies(std::span<const NameId> names,
                                     std::span<const std::uint32_t> seen, std::uint32_t most,
                                     double survival) const;

 private:
  [[nodiscard]] std::uint32_t least_error_of_enough(std::span<const std::uint32_t> error) const;

  const GeneTrees& genes_;
  std::size_t size_;
  /// By name and then tree: the leaves too many or too few, up to 255.
  std::vector<std::uint8_t> error_;
};

}  // namespace mulfold
