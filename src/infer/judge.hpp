#pragma once

#include <set>

#include "infer/copy_ranges.hpp"
#include "infer/gene.hpp"

namespace mulfold::inference {

struct Effort {
  /// The gene trees that one verdict takes at most.
  std::size_t sample_size;
  /// The genes that may still be placed, each in about half a microsecond. After that, only copies
  /// outside their ranges are mended.
  std::int64_t budget;
};

/// What the judges of one search share.
struct Court {
  /// By species.
  std::vector<CopyRange> ranges;
  Effort effort;
};

/// Compares species trees by placing a sample of the genes on each anew. Triplets see only the
/// copies that genes were given, so they cannot part two copies that share the genes of two places.
class Judge {
 public:
  /// `range_cost` is for each copy outside a species' range, in extra lineages for each gene tree.
  Judge(std::span<const Gene> genes, const Names& species, double sharing, Court& court,
        double range_cost, RandomStream& random);

  /// Returns its score, which is higher for a better tree.
  double hold(const Topology& tree);

  /// Holds the tree instead, if it is clearly better. A much worse one is dismissed after few
  /// genes.
  bool prefers(const Topology& tree);

  [[nodiscard]] const CopyRange& range(NameId species) const { return court_.ranges[species]; }
  [[nodiscard]] bool is_spent() const { return court_.effort.budget <= 0; }

 private:
  struct Sample {
    Topology tree;
    std::vector<SubtreeId> subtrees;
  };

  struct Fit {
    double of_sites = 0, whole = 0;
  };

  [[nodiscard]] double cost_of(const SpeciesTree& tree);
  [[nodiscard]] Fit fit(std::size_t gene, const SpeciesTree& tree, Sites& sites);

  Court& court_;
  double range_cost_, sharing_;
  std::uint64_t seed_;
  GeneSubtrees subtrees_;
  std::vector<Sample> genes_;
  SubtreeTable shapes_;
  std::set<SubtreeId> seen_;
  /// Of the tree that is held.
  std::vector<Fit> fits_;
  double cost_ = 0;
  double hybrid_cost_ = 0;
};

}  // namespace mulfold::inference
