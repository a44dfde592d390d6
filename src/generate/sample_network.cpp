#include <utility>

#include "generate/parameters.hpp"
#include "generate/random.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// A binary network that grows down from a root with two children. Vertex v has the arcs 2v and
// 2v + 1, or only the first if it is a hybrid. A lineage is an arc that has no head yet.
class GrowingNetwork {
 public:
  [[nodiscard]] std::size_t lineage_count() const { return lineages_.size(); }

  void split(std::uint32_t lineage) { lineages_.push_back(2 * extend(lineage, false) + 1); }

  void merge(std::uint32_t lineage, std::uint32_t other) {
    head_[lineages_[other]] = extend(lineage, true);
    lineages_[other] = lineages_.back();
    lineages_.pop_back();
  }

  void transfer(std::uint32_t donor, std::uint32_t recipient) {
    split(donor);
    merge(recipient, lineages_.size() - 1);
  }

  [[nodiscard]] bool are_siblings(std::uint32_t a, std::uint32_t b) const {
    return lineages_[a] / 2 == lineages_[b] / 2;
  }

  /// Whether its parent has another child that is not a hybrid.
  [[nodiscard]] bool is_spare(std::uint32_t lineage) const {
    const Vertex sibling = head_[lineages_[lineage] ^ 1U];
    return !is_hybrid_[lineages_[lineage] / 2] && (sibling == no_vertex || !is_hybrid_[sibling]);
  }

  /// Whether it is spare, and the only lineage at its parent.
  [[nodiscard]] bool is_last_spare(std::uint32_t lineage) const {
    return is_spare(lineage) && head_[lineages_[lineage] ^ 1U] != no_vertex;
  }

  /// Ends each lineage in a leaf, with the names in random order.
  Network finish(RandomStream& random) {
    const auto leaves = static_cast<Vertex>(lineages_.size());
    const auto last = static_cast<Vertex>(leaves + is_hybrid_.size() - 1);
    NetworkColumns columns;
    columns.reserve(last + 1, head_.size());
    columns.names = numbered_names("t", leaves);
    for (Vertex left = leaves; left > 0; --left) {
      std::swap(lineages_[random.below(left)], lineages_[left - 1]);
      head_[lineages_[left - 1]] = last - columns.add_vertex(left);
    }
    for (Vertex v = is_hybrid_.size(); v-- > 0;) {
      columns.add_arc(last - head_[2 * v]);
      if (!is_hybrid_[v]) columns.add_arc(last - head_[2 * v + 1]);
      columns.add_vertex();
    }
    return Network(std::move(columns));
  }

 private:
  Vertex extend(std::uint32_t lineage, bool is_hybrid) {
    const auto v = static_cast<Vertex>(is_hybrid_.size());
    is_hybrid_.push_back(is_hybrid);
    head_.insert(head_.end(), {no_vertex, no_vertex});
    head_[std::exchange(lineages_[lineage], 2 * v)] = v;
    return v;
  }

  std::vector<bool> is_hybrid_{false};
  Column<Vertex> head_{no_vertex, no_vertex};
  Column<Arc> lineages_{0, 1};
};

// Draws events in random order, and passes over those that the class does not allow.
Network grow_network(const NetworkModel& model, RandomStream random) {
  const bool is_tree_child = model.within == NetworkClass::tree_child;
  std::uint64_t splits_left = model.leaves - 2 + (model.within ? 0 : model.reticulations);
  std::uint64_t hybrids_left = model.reticulations;
  GrowingNetwork network;
  // In a tree-child network each split can later pay for one hybrid, on a spare lineage of its
  // own. An event on the last such lineage wastes that chance.
  std::uint64_t to_waste = model.leaves - 1 - model.reticulations;
  const auto may_extend = [&](std::uint32_t lineage) {
    if (!is_tree_child || !network.is_last_spare(lineage)) return true;
    if (to_waste == 0) return false;
    --to_waste;
    return true;
  };
  while (splits_left + hybrids_left != 0) {
    const std::uint32_t lineage = random.below(network.lineage_count());
    if (random.below(splits_left + hybrids_left) < splits_left) {
      if (!may_extend(lineage)) continue;
      network.split(lineage);
      --splits_left;
    } else if (network.lineage_count() > 1) {
      const std::uint32_t other = random.other_below(network.lineage_count(), lineage);
      if (model.within) {
        if ((is_tree_child && !network.is_spare(lineage)) || !may_extend(other)) continue;
        network.transfer(other, lineage);
      } else {
        if (network.are_siblings(lineage, other)) continue;
        network.merge(lineage, other);
      }
      --hybrids_left;
    }
  }
  return network.finish(random);
}

}  // namespace

Network sample_network(const NetworkModel& model, Seed seed) {
  const bool is_tree_child = model.within == NetworkClass::tree_child;
  if (model.within && !is_tree_child && model.within != NetworkClass::orchard) {
    throw Error("there is no sampler for " + std::string(class_name(*model.within)) +
                " networks; sample tree-child, orchard or general ones, and filter them");
  }
  require_number_of("leaves", model.leaves, 2, max_sample_size);
  require_number_of(is_tree_child ? "reticulations of a tree-child network with " +
                                        std::to_string(model.leaves) + " leaves"
                                  : "reticulations",
                    model.reticulations, 0, is_tree_child ? model.leaves - 1 : max_sample_size);
  return grow_network(model, RandomStream(seed));
}

}  // namespace mulfold
