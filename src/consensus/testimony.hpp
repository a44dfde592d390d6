#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "consensus/gene_trees.hpp"

// An input that lacks d copies of a name shows a cluster with up to d fewer of them. One that has
// s copies too many shows it with up to s more, if the cluster has that name at all. An input
// could show a cluster if its losses cannot have removed either side of it, or all its siblings.

namespace mulfold {

/// Of which inputs support is a share: of all, which must have the very cluster, or of those that
/// could show it despite their losses and duplications.
enum class SupportAmong : std::uint8_t { all, informative };

/// How the leaves of one input differ from those of the consensus.
struct LeafChanges {
  static constexpr std::uint32_t no_column = UINT32_MAX;

  LeafChanges(const LeafCounts& input, const LeafCounts& consensus);

  /// Names with the right number of copies must match exactly, so they go into a hash. Absent names
  /// always match. Each other name has a column, and a surplus that may be negative.
  std::vector<std::uint64_t> hash;
  std::vector<std::uint32_t> column;
  std::vector<bool> is_short;
  std::vector<std::int64_t> surplus;
};

/// The clusters of a tree, in those terms.
class ChangedClusters {
 public:
  struct Summary {
    std::uint64_t hash = 0;
    Vertex first_below = 0;
    bool has_only_short_names = true;
  };

  void assign(const Network& tree, const LeafChanges& changes);

  [[nodiscard]] const Summary& operator[](Vertex v) const { return summaries_[v]; }
  [[nodiscard]] std::int64_t count(Vertex v, std::size_t column) const {
    return counts_[v * width_ + column];
  }

 private:
  std::size_t width_ = 0;
  std::vector<std::uint32_t> counts_;
  std::vector<Summary> summaries_;
};

/// What one input at a time says about the vertices of the consensus.
class InputTestimony {
 public:
  InputTestimony(const Network& tree, SupportAmong among);

  /// The other functions then speak of this input.
  void hear(const Network& input);

  [[nodiscard]] bool could_show(Vertex ours) const { return is_decided_[ours]; }

  /// Counts vertices of which none is above another.
  [[nodiscard]] std::size_t times_shown(Vertex ours) const;

  /// Whether it shows the cluster where it shows neither the parent's nor a child's. An input can
  /// do so although it might have lost one side, if what it lost is another copy.
  [[nodiscard]] bool singles_out(Vertex ours) const;

  /// For how many steps it shows the path from a vertex up to the first that is not repeated.
  [[nodiscard]] std::size_t context_shown(Vertex ours, std::span<const Vertex> their_parent,
                                          const std::vector<bool>& is_repeated) const;

 private:
  using Hashed = std::pair<std::uint64_t, Vertex>;

  [[nodiscard]] std::span<const Hashed> alike(Vertex ours) const;
  [[nodiscard]] bool may_be_lost(Vertex v) const;
  void mark_decided();
  [[nodiscard]] bool shows(Vertex theirs, Vertex ours) const;

  const Network& tree_;
  std::vector<Vertex> parent_;
  LeafCounts leaves_;
  SupportAmong among_;
  LeafChanges changes_;
  ChangedClusters ours_, theirs_;
  std::vector<bool> is_decided_;
  std::vector<Hashed> by_hash_;
};

}  // namespace mulfold
