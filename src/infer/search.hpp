#pragma once

#include "infer/census.hpp"
#include "infer/problem.hpp"

namespace mulfold::inference {

/// The result of one search.
struct Found {
  Topology tree;
  /// The share of the gene trees whose roots mean something.
  double trust = 0;
  bool is_rooted = true;
  /// The leaves on the wrong side of the root, for the outgroup.
  Node misrooted = 0;
  /// Whether sister genes of one species were taken for alleles.
  bool merges_alleles = false;
  /// By species.
  std::vector<Doubt> doubts{};
};

/// Search 0 takes all the genes. Each other takes a random half, and thresholds of its own, since
/// an answer that hangs on those is not sure either.
[[nodiscard]] Found search(const Problem& problem, Seed seed);

}  // namespace mulfold::inference
