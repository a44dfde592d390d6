#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "consensus/gene_trees.hpp"

namespace mulfold {

/// A multiset of names.
struct Cluster {
  struct Member {
    NameId name;
    std::uint32_t count;
  };

  /// What another cluster has besides this one, if it holds it.
  struct Rest {
    SubtreeId of;
    std::optional<std::vector<Member>> members;
  };

  /// Equal exactly for equal multisets.
  SubtreeId id = no_subtree;
  std::uint32_t size = 0;
  std::vector<Member> members{};
  /// Kept from one search to the next, for the same leaves.
  mutable std::vector<Rest> rests{};
};

struct Nesting {
  /// Set if one was found.
  std::optional<Network> tree{};
  /// Whether the search stopped before it knew the answer.
  bool is_undecided = false;
};

/// Looks for a tree on `leaves` with a different interior vertex for each of the clusters, which
/// are proper parts of `leaves`, of size 2 or more, and may repeat. The problem is NP-hard. The
/// search is exact, and goes back on at most `budget` choices.
[[nodiscard]] Nesting nest(std::vector<const Cluster*> clusters, const LeafCounts& leaves,
                           const std::shared_ptr<const Names>& names, std::uint64_t budget);

/// Finds such a tree without a search, in an input that has the leaves and all the clusters.
class InputNesting {
 public:
  InputNesting(std::span<const SubtreeId> clusters, LeafCounts leaves, ClusterTable& table);

  /// The input without its other clusters, if it is one of those. Its clusters are in the table.
  [[nodiscard]] std::optional<Network> as_in(const Network& input);

 private:
  std::vector<std::uint32_t> wanted_;
  std::size_t wanted_count_;
  LeafCounts leaves_;
  ClusterTable& table_;
};

}  // namespace mulfold
