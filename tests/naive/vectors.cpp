#include "naive/vectors.hpp"

#include <algorithm>

namespace naive {
namespace {

// Arcs in the order in which they were made. The one above the root has no tail.
struct ArcList {
  struct Ends {
    int tail, head;
  };

  Graph graph;
  std::vector<Ends> arcs;

  explicit ArcList(const std::string& first_leaf) : arcs{{-1, graph.add({}, first_leaf)}} {}

  // The arc becomes the lower part. Returns the upper part.
  Ends divide(std::size_t arc) {
    const Ends upper{arcs[arc].tail, graph.add({})};
    arcs[arc].tail = upper.head;
    return upper;
  }

  // Returns the arc above the leaf's parent.
  std::size_t attach(std::size_t arc, const std::string& leaf) {
    const Ends upper = divide(arc);
    arcs.push_back({upper.head, graph.add({}, leaf)});
    arcs.push_back(upper);
    return arcs.size() - 1;
  }

  [[nodiscard]] bool leads(int from, int to) const {
    return from == to || std::any_of(arcs.begin(), arcs.end(), [&](const Ends& arc) {
             return arc.tail == from && leads(arc.head, to);
           });
  }

  void join(std::size_t from, std::size_t to) {
    if (leads(arcs[to].head, arcs[from].tail)) std::swap(from, to);
    const Ends above_tail = divide(from);
    const Ends above_head = divide(to);
    arcs.insert(arcs.end(), {{above_tail.head, above_head.head}, above_tail, above_head});
  }

  Graph finish() {
    for (const Ends& arc : arcs) {
      if (arc.tail == -1) graph.root = arc.head;
      if (arc.tail != -1) graph.children[arc.tail].push_back(arc.head);
    }
    return graph;
  }
};

}  // namespace

Graph network_of_steps(const std::vector<std::uint32_t>& steps) {
  const std::size_t leaves = steps.size() - 2 * steps[0];
  ArcList list("1");
  for (std::size_t i = 1; i < leaves; ++i) list.attach(steps[i], std::to_string(i + 1));
  for (std::size_t i = leaves; i < steps.size(); i += 2) list.join(steps[i], steps[i + 1]);
  return list.finish();
}

Graph tree_of_phylo2vec(const std::vector<std::uint32_t>& entries) {
  ArcList list("0");
  std::vector<std::size_t> leaves{0}, interior;
  for (const std::uint32_t entry : entries) {
    const std::size_t leaf = leaves.size();
    const std::size_t arc = entry < leaf ? leaves[entry] : interior[entry - leaf];
    const std::size_t above = list.attach(arc, std::to_string(leaf));
    interior.insert(interior.begin() + (entry < leaf ? 0 : entry - leaf + 1), above);
    leaves.push_back(above - 1);
  }
  return list.finish();
}

}  // namespace naive
