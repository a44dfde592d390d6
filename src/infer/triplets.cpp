#include "infer/triplets.hpp"

#include <algorithm>
#include <cmath>

#include "mulfold/core/interrupt.hpp"

namespace mulfold::inference {
namespace {

// Rows are whole vector registers.
constexpr std::size_t block = 16;
constexpr std::int8_t absent = INT8_MAX;

// Adds, for each copy, the trees in which it is farther than b. Several at once save loads and
// stores.
template <std::size_t Trees>
void count_farther(const std::int8_t* nearness, const std::uint32_t* starts, Node b,
                   std::span<std::uint8_t> sums) {
  std::array<const std::int8_t*, Trees> rows;
  std::array<std::int8_t, Trees> limits;
  for (std::size_t i = 0; i < Trees; ++i) limits[i] = (rows[i] = nearness + starts[i])[b];
  std::uint8_t* __restrict const out = sums.data();
  for (std::size_t c = 0; c < sums.size(); ++c) {
    std::uint8_t sum = out[c];
    for (std::size_t i = 0; i < Trees; ++i)
      sum += static_cast<std::uint8_t>(rows[i][c] < limits[i]);
    out[c] = sum;
  }
}

}  // namespace

void CopyTrees::end_tree() {
  if (leaves_.size() < begin_ + 3) leaves_.resize(begin_);
  for (std::size_t at = begin_; at < leaves_.size(); ++at)
    uses_[leaves_[at].copy].push_back({begin_, at, leaves_.size()});
  begin_ = leaves_.size();
}

// A tree has ab|c if b is nearer to a than c is. That is one comparison of bytes, for many c at
// once.
void Triplets::count_row(const CopyTrees& trees, Node a) {
  const std::vector<CopyTrees::Use>& uses = trees.uses_[a];
  std::vector<std::int8_t> nearness;
  std::vector<std::uint8_t> sums(width_);
  for (std::size_t first = 0; first < uses.size(); first += UINT8_MAX) {
    allow_interrupt();
    const std::size_t count = std::min<std::size_t>(UINT8_MAX, uses.size() - first);
    nearness.assign(count * width_, absent);
    for (std::size_t i = 0; i < count; ++i) {
      const auto [begin, at, end] = uses[first + i];
      const CopyTrees::Leaf* leaves = trees.leaves_.data();
      const std::uint32_t top =
          std::max(at > begin ? leaves[at].depth : 0, at + 1 < end ? leaves[at + 1].depth : 0);
      std::uint32_t depth = top;
      const auto meet = [&](std::size_t leaf, std::size_t gap) {
        depth = std::min(depth, leaves[gap].depth);
        nearness[i * width_ + leaves[leaf].copy] =
            static_cast<std::int8_t>(absent - 1 - static_cast<int>(std::min(top - depth, 254U)));
      };
      for (std::size_t leaf = at; leaf-- > begin;) meet(leaf, leaf + 1);
      depth = top;
      for (std::size_t leaf = at + 1; leaf < end; ++leaf) meet(leaf, leaf);
    }
    std::array<std::uint32_t, UINT8_MAX + 1> starts;
    for (Node b = 0; b < a; ++b) {
      std::size_t with_b = 0;
      for (std::size_t i = 0; i < count; ++i) {
        starts[with_b] = static_cast<std::uint32_t>(i * width_);
        with_b += nearness[i * width_ + b] != absent ? 1 : 0;
      }
      std::ranges::fill(sums, 0);
      std::size_t i = 0;
      for (; i + 4 <= with_b; i += 4) count_farther<4>(nearness.data(), &starts[i], b, sums);
      for (; i < with_b; ++i) count_farther<1>(nearness.data(), &starts[i], b, sums);
      for (std::size_t c = 0; c < width_; ++c) counts_[row(a, b) + c] += sums[c];
    }
  }
}

void Triplets::count(const CopyTrees& trees) {
  copies_ = trees.uses_.size();
  width_ = (copies_ + block - 1) / block * block;
  counts_.assign(row(copies_, 0), 0);
  for (Node a = 1; a < copies_; ++a) count_row(trees, a);
}

void Triplets::insist(const Network& known, const std::vector<Node>& copy) {
  if (counts_.empty()) return;
  const auto weight = static_cast<float>(copies_ * copies_) * (1 + std::ranges::max(counts_));
  std::vector<std::vector<Node>> below(known.vertex_count());
  for (Vertex v = 0; v < known.vertex_count(); ++v) {
    if (known.is_leaf(v) && copy[known.name_id(v)] != no_node) below[v] = {copy[known.name_id(v)]};
    for (const Vertex child : known.children(v))
      below[v].insert(below[v].end(), below[child].begin(), below[child].end());
  }
  for (Vertex v = 0; v < known.root(); ++v) {
    std::vector<float> outside(width_, 0);
    for (const Node c : below.back()) outside[c] = weight;
    for (const Node c : below[v]) outside[c] = 0;
    std::size_t earlier = 0;
    for (const Vertex child : known.children(v)) {
      for (const Node a : below[child]) {
        for (std::size_t i = 0; i < earlier; ++i) {
          for (Node c = 0; c < copies_; ++c) counts_[row(a, below[v][i]) + c] += outside[c];
        }
      }
      earlier += below[child].size();
    }
  }
}

// The tree lacks v, which was above `old`.
Node Triplets::best_place(const Topology& tree, Node v, Node old) const {
  const std::vector<Node> moved = tree.leaves(v), order = tree.postorder();
  std::vector<Node> leaves, first(tree.size()), end(tree.size());
  for (const Node u : order) {
    first[u] = tree.is_leaf(u) ? static_cast<Node>(leaves.size()) : first[tree.left(u)];
    if (tree.is_leaf(u)) leaves.push_back(u);
    end[u] = static_cast<Node>(leaves.size());
  }
  std::vector<double> gain(tree.size(), 0), before(leaves.size() + 1, 0);
  std::vector<float> sum(width_);
  for (const Node a : leaves) {
    std::ranges::fill(sum, 0.0F);
    for (const Node s : moved) {
      const float* gains = &gains_[(a * copies_ + s) * width_];
      for (std::size_t b = 0; b < width_; ++b) sum[b] += gains[b];
    }
    for (std::size_t i = 0; i < leaves.size(); ++i) before[i + 1] = before[i] + sum[leaves[i]];
    for (Node u = a; u != tree.root(); u = tree.parent(u))
      gain[u] += before[end[tree.sibling(u)]] - before[first[tree.sibling(u)]];
  }
  for (auto u = order.rbegin() + 1; u != order.rend(); ++u) gain[*u] += gain[tree.parent(*u)];
  Node best = old;
  for (const Node u : order) {
    if (gain[u] > gain[best] + 0.5) best = u;
  }
  return best;
}

void Triplets::tabulate_gains() {
  gains_.assign(copies_ * copies_ * width_, 0);
  for (Node a = 0; a < copies_; ++a) {
    for (Node s = 0; s < copies_; ++s) {
      for (Node b = 0; b < copies_ && s != a; ++b) {
        if (b != a)
          gains_[(a * copies_ + s) * width_ + b] = counts_[row(a, s) + b] - counts_[row(a, b) + s];
      }
    }
  }
}

std::array<double, 3> Triplets::resolutions(const std::vector<Node>& a, const std::vector<Node>& b,
                                            const std::vector<Node>& c) const {
  const auto mean = [&](const auto& near, const auto& also_near, const auto& far) {
    double sum = 0;
    for (const Node x : near) {
      for (const Node y : also_near) {
        for (const Node z : far) sum += counts_[row(x, y) + z];
      }
    }
    return sum / static_cast<double>(a.size() * b.size() * c.size());
  };
  return {mean(a, b, c), mean(a, c, b), mean(b, c, a)};
}

}  // namespace mulfold::inference
