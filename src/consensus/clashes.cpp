#include "consensus/clashes.hpp"

#include <algorithm>

#include "core/groups.hpp"

namespace mulfold {

ClashScan::ClashScan(const Network& tree)
    : row_(tree.leaf_count()), begin_(tree.vertex_count(), 0), size_(tree.vertex_count(), 0) {
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (tree.is_leaf(v)) size_[v] = 1;
    for (const Vertex child : tree.children(v)) size_[v] += size_[child];
  }
  for (Vertex v = tree.vertex_count(); v-- > 0;) {
    if (tree.is_leaf(v)) {
      row_[begin_[v]] = tree.name_id(v);
      continue;
    }
    const Vertex largest =
        std::ranges::max(tree.children(v), {}, [&](Vertex child) { return size_[child]; });
    std::uint32_t next = (begin_[largest] = begin_[v]) + size_[largest];
    for (const Vertex child : tree.children(v)) {
      if (child != largest) next = (begin_[child] = next) + size_[child];
    }
  }
  const Groups by_beginning(begin_, row_.size());
  for (std::size_t at = 0; at < row_.size(); ++at)
    order_.insert(order_.end(), by_beginning[at].begin() + 1, by_beginning[at].end());
}

std::vector<Vertex> ClashScan::clashing(std::span<const NameId> cluster,
                                        const LeafCounts& leaves) const {
  LeafCounts theirs(leaves.size(), 0), ours = theirs;
  for (const NameId name : cluster) ++theirs[name];
  std::vector<Vertex> found;
  Overlap overlap;
  std::uint32_t begin = 0, end = 0;
  for (const Vertex v : order_) {
    if (begin_[v] != begin) {
      for (; begin < end; ++begin) ours[row_[begin]] = 0;
      begin = end = begin_[v];
      overlap = {};
    }
    for (; end < begin + size_[v]; ++end) {
      const NameId name = row_[end];
      if (theirs[name] == 0) continue;
      overlap.size += ++ours[name] <= theirs[name] ? 1 : 0;
      overlap.is_forced = overlap.is_forced || ours[name] + theirs[name] > leaves[name];
    }
    if (overlap.is_clash(size_[v], cluster.size())) found.push_back(v);
  }
  return found;
}

}  // namespace mulfold
