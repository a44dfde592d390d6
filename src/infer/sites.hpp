#pragma once

#include <span>
#include <vector>

#include "generate/random.hpp"
#include "infer/topology.hpp"

namespace mulfold::inference {

/// For each node of a gene tree, the lowest node of the species tree that has all its genes'
/// copies.
using Placement = std::vector<Node>;

/// The distinct subtrees of gene trees.
class GeneSubtrees {
 public:
  explicit GeneSubtrees(const Names& species);

  /// The subtree of each node.
  std::vector<SubtreeId> add(const Topology& gene);

  [[nodiscard]] const SubtreeTable& table() const { return table_; }
  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] std::uint32_t gene_count(SubtreeId id) const { return gene_count_[id]; }
  /// A bit for each species of a subtree.
  [[nodiscard]] const std::uint64_t* species(SubtreeId id) const {
    return &species_below_[id * words_];
  }

 private:
  SubtreeTable table_;
  std::size_t words_;
  std::vector<std::uint64_t> species_below_;
  std::vector<std::uint32_t> gene_count_;
};

/// Where in one species tree each subtree of genes may belong, summed over the copies that its
/// genes may have. Each distinct subtree is weighed once, when it is first needed.
class Sites {
 public:
  /// `sharing` is the weight of a second gene on one copy, from 0 to 1.
  Sites(const GeneSubtrees& genes, const SpeciesTree& tree, double sharing);

  /// The logarithm of the weight of all placements of a gene tree.
  [[nodiscard]] double fit(SubtreeId gene);

  /// One placement, by its weight. `ids` are the subtrees of the gene tree's nodes.
  [[nodiscard]] Placement draw(const Topology& gene, std::span<const SubtreeId> ids,
                               RandomStream& random);

 private:
  struct Site {
    Node at;
    float weight;
  };

  [[nodiscard]] std::span<const Site> of(SubtreeId id) const {
    return {sites_.data() + first_site_[id], sites_.data() + first_site_[id + 1]};
  }
  [[nodiscard]] bool must_share(SubtreeId id, Node at) const;
  [[nodiscard]] double weight(SubtreeId id, Site a, Site b, Node meet) const;
  void weigh_up_to(SubtreeId last);

  const GeneSubtrees& genes_;
  const SpeciesTree& tree_;
  double sharing_;
  std::vector<Site> sites_;
  std::vector<std::size_t> first_site_{0};
  /// The logarithm of what a subtree's weights were divided by.
  std::vector<double> scale_;
  std::vector<double> losses_{1};
  /// For each node, its leaves, and a bit for each species that has one copy among them.
  std::vector<std::uint32_t> copy_count_;
  std::vector<std::uint64_t> single_species_;
};

}  // namespace mulfold::inference
