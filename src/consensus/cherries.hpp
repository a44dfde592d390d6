#pragma once

#include <cstdint>
#include <vector>

#include "consensus/gene_trees.hpp"

namespace mulfold {

/// A subtree of the consensus. A leaf's number is its name id.
using Part = std::uint32_t;

inline constexpr Part no_part = UINT32_MAX;

[[nodiscard]] inline std::uint32_t pair_hash(Part first, Part second) {
  return static_cast<std::uint32_t>(scrambled(std::uint64_t{first} << 32U | second));
}

/// The gene trees, shrinking from their leaves. A tip is a subtree that has been recognized as a
/// part, and a cherry is two sibling tips.
class Cherries {
 public:
  /// All the cherries whose tips are the same two parts.
  struct Kind {
    Part first, second;
    /// Pairs that only come from splitting a polytomy have a part of their weight.
    double weight = 0;
    /// The weight of those whose two sides have a name in common.
    double overlapping = 0;
    std::uint32_t last_fork = UINT32_MAX;
  };

  explicit Cherries(const GeneTrees& genes);

  [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
  [[nodiscard]] double tips(Part part) const { return part < tips_.size() ? tips_[part] : 0; }

  /// Adds each tree's number of cherries of this kind to its element, if `by_tree` has one.
  void count(const Kind& kind, std::span<std::uint32_t> by_tree) const;

  /// Turns the cherries of kind i into tips of `into[i]`, unless that is `no_part`. This makes new
  /// cherries and renumbers the kinds. All calls together take time linear in the trees, plus the
  /// number of kinds for each call.
  void shrink(std::span<const Part> into);

 private:
  static constexpr std::uint32_t no_fork = UINT32_MAX;

  /// A vertex with two children.
  struct Fork {
    std::uint32_t tree;
    std::uint32_t parent = no_fork;
    /// The part of the first child to become a tip; in a cherry, the previous fork of its kind.
    std::uint32_t link = no_part;
    bool is_real;
    bool overlaps;
  };

  void add_tree(std::uint32_t tree, std::vector<std::uint32_t>& last_leaf, std::uint32_t& leaves);
  void add_tip(std::uint32_t parent, Part part, double weight);

  const GeneTrees& genes_;
  std::vector<Fork> forks_;
  std::vector<Kind> kinds_;
  detail::HashIndex index_;
  std::vector<double> tips_;
};

}  // namespace mulfold
