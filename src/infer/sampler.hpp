#pragma once

#include "infer/costs.hpp"
#include "infer/gene.hpp"

namespace mulfold::inference {

/// Draws the copies of a gene tree's genes by their probability under fitted costs.
class CopySampler {
 public:
  CopySampler(const SpeciesTree& tree, const Names& species);

  /// A tree with species for its name ids.
  struct Input {
    Network tree;
    bool may_be_rooted;
  };

  /// Fits the costs, and the trust in given roots, in a few passes over a sample of the inputs.
  void learn(std::span<const Input> inputs, std::uint64_t seed, unsigned threads);

  /// For each leaf, in the order of the vertices, the probability of each copy of its species.
  using Chances = std::vector<std::vector<double>>;

  /// Calls `take` for each input, in their order. Each result depends on the seed and its index.
  void sample(std::span<const Input> inputs, std::uint64_t seed, unsigned threads,
              const std::function<void(std::size_t, const Chances&)>& take) const;

 private:
  /// For each copy, the one that it changes places with when two equal subtrees do.
  using Mirror = std::vector<Node>;
  class Chain;

  /// Of one gene, for each copy of its species.
  struct Draws {
    std::vector<double> counts;
    Node last = no_node;
  };

  CopySampler(const SpeciesTree& tree, const Names& species, const std::vector<SubtreeId>& ids);

  [[nodiscard]] std::vector<double> chances_of(const Draws& draws, NameId species) const;
  [[nodiscard]] std::vector<Family> start(const Input& input, Labeler& labeler,
                                          RandomStream& random, std::vector<double>* odds) const;
  [[nodiscard]] Chances chances_of(const Input& input, Labeler& labeler,
                                   RandomStream& random) const;

  const SpeciesTree& tree_;
  const Names& species_;
  std::vector<Mirror> mirrors_;
  FittedCosts costs_;
  double trust_ = 0.9;
};

}  // namespace mulfold::inference
