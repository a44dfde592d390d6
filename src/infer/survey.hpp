#pragma once

#include <vector>

#include "infer/mean.hpp"
#include "infer/sites.hpp"
#include "infer/triplets.hpp"

namespace mulfold::inference {

/// What the gene trees say about one species tree, once their genes have copies.
class Survey {
 public:
  explicit Survey(const SpeciesTree& tree);

  void add(const Topology& gene, const Placement& at, RandomStream& random);

  /// The genes on one copy. A family is a gene tree, cut at duplications older than the root.
  struct Genes {
    Mean per_tree, when_present;
    /// Those beyond the first, in the families that have any.
    Mean extra;
    /// The families with at least two, and with at least three.
    double twice = 0, thrice = 0;
    /// The extra genes, by the depth in the species tree at which they arose.
    std::vector<double> by_depth;
  };

  std::vector<Genes> genes;
  CopyTrees orthologs;

 private:
  void count_family(const Topology& gene, const Placement& at, Node top);
  void add_orthologs(const Topology& gene, const Placement& at, Node top,
                     std::vector<Node>& waiting, RandomStream& random);

  enum class Split : std::uint8_t { none, duplication, older_than_root };

  void find_splits(const Topology& gene, const Placement& at);

  const SpeciesTree& tree_;
  std::vector<Split> splits_;
  std::vector<std::uint64_t> copies_below_;
};

}  // namespace mulfold::inference
