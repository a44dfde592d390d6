#pragma once

#include <array>
#include <vector>

#include "infer/topology.hpp"

namespace mulfold::inference {

/// Trees on the copies, each with every copy at most once.
class CopyTrees {
 public:
  explicit CopyTrees(Node copy_count) : uses_(copy_count) {}

  /// Adds the next leaf from the left. `depth` is that of its meet with the one before.
  void add_leaf(Node copy, std::uint32_t depth) { leaves_.push_back({copy, depth}); }
  void end_tree();

 private:
  friend class Triplets;

  struct Leaf {
    Node copy;
    std::uint32_t depth;
  };

  struct Use {
    std::size_t begin, at, end;
  };

  std::vector<Leaf> leaves_;
  std::size_t begin_ = 0;
  std::vector<std::vector<Use>> uses_;
};

/// How often each rooted triplet of copies occurs. Under lineage sorting, the tree that agrees with
/// most is the true one. Time and space are cubic in the copies.
class Triplets {
 public:
  void count(const CopyTrees& trees);

  /// Makes the triplets of a tree outweigh all counts. `copy` is by species; `no_node` skips one.
  void insist(const Network& known, const std::vector<Node>& copy);

  /// Must come after the counts, and before `best_place`.
  void tabulate_gains();

  /// Where v, pruned from above `old`, agrees with most triplets. The tree's leaves are the copies.
  [[nodiscard]] Node best_place(const Topology& tree, Node v, Node old) const;

  /// The mean counts of ab|c, ac|b and bc|a over the leaves of three sets.
  [[nodiscard]] std::array<double, 3> resolutions(const std::vector<Node>& a,
                                                  const std::vector<Node>& b,
                                                  const std::vector<Node>& c) const;

  [[nodiscard]] static std::size_t bytes(std::size_t copies) {
    return 6 * copies * copies * copies;
  }

 private:
  /// Where the counts of ab|c start, for all c.
  [[nodiscard]] std::size_t row(std::size_t a, std::size_t b) const {
    return (a > b ? a * (a - 1) / 2 + b : b * (b - 1) / 2 + a) * width_;
  }

  void count_row(const CopyTrees& trees, Node a);

  std::size_t copies_ = 0, width_ = 0;
  std::vector<float> counts_;
  /// At [a][s][b], the count of as|b less that of ab|s: what s gains by joining a.
  std::vector<float> gains_;
};

}  // namespace mulfold::inference
