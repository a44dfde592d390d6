#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "consensus/clashes.hpp"
#include "consensus/nesting.hpp"

// The clusters that the greedy method has chosen. Each `offer` takes the candidate if a tree has
// room for it. It returns the steps that it spent on finding a clash, or 0 if there was none.

namespace mulfold {

/// The k-th copy of a cluster.
struct Candidate {
  SubtreeId cluster;
  std::uint32_t copy;
  double support;
  /// An input that has it.
  const GeneTree* source;
};

/// Replaces `names` by those of a subtree's leaves.
void spell_out(const SubtreeTable& subtrees, SubtreeId id, std::vector<NameId>& names);

/// With one leaf for each name, the chosen clusters are just one tree, which is refined in place.
class DistinctChoice {
 public:
  DistinctChoice(const GeneTrees& genes, const ClusterTable& table);

  /// Linear in the part of the candidate's subtree that lies above chosen clusters.
  std::size_t offer(const Candidate& candidate);

  [[nodiscard]] std::size_t size() const { return nodes_.size() - names_->size(); }
  [[nodiscard]] Network tree() const;

 private:
  struct Node {
    Vertex parent = 0;
    std::uint32_t size = 1;
    // How many of its leaves lie in children that the candidate covers.
    std::uint32_t covered = 0;
    bool is_covered = false;
  };

  bool cover(Vertex v);
  void refine(SubtreeId cluster);

  std::shared_ptr<const Names> names_;
  const ClusterTable& table_;
  // The root, a leaf for each name, and the chosen clusters.
  std::vector<Node> nodes_;
  std::vector<Vertex> vertex_of_cluster_, covered_;
  std::vector<SubtreeId> waiting_;
};

/// With repeated names, each cluster that clashes with none needs a search for a new tree.
class RepeatedChoice {
 public:
  RepeatedChoice(const GeneTrees& genes, const LeafCounts& leaves, ClusterTable& table,
                 std::uint64_t budget);

  /// Takes all of them if they fit together, which saves a search for each. It comes first.
  /// Both throw `Error` if the clusters hold too many names.
  bool take_all(std::span<const Candidate> candidates);
  std::size_t offer(const Candidate& candidate);

  [[nodiscard]] std::size_t size() const { return chosen_.size(); }
  [[nodiscard]] Network tree() const { return tree_ ? *tree_ : nest_with(nullptr).tree.value(); }
  [[nodiscard]] std::uint64_t undecided() const { return undecided_; }

 private:
  struct Holder {
    std::uint32_t chosen, count;
  };

  bool read(SubtreeId id);
  std::size_t steps_to_clash();
  bool clashes_with_holders();
  [[nodiscard]] Nesting nest_with(const Cluster* extra) const;
  void take(Cluster cluster);

  const GeneTrees& genes_;
  const LeafCounts& leaves_;
  ClusterTable& table_;
  std::uint64_t budget_;
  std::size_t leaf_count_;

  // The candidate, leaf by leaf and name by name.
  std::vector<NameId> names_;
  Cluster cluster_;
  LeafCounts counts_;
  std::vector<Overlap> overlaps_;
  std::vector<std::uint32_t> touched_;

  std::vector<Cluster> chosen_;
  // For each name, the chosen clusters that have it.
  std::vector<std::vector<Holder>> holders_;
  std::uint64_t member_count_ = 0;
  // The number of chosen copies of each cluster.
  std::map<SubtreeId, std::uint32_t> taken_;
  std::optional<Network> tree_;
  std::optional<ClashScan> scan_;
  std::uint64_t undecided_ = 0;
};

}  // namespace mulfold
