#include "mulfold/display/display.hpp"

#include <algorithm>
#include <unordered_set>

#include "classes/biconnected.hpp"
#include "core/groups.hpp"
#include "display/parent_choices.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold {
namespace {

// A biconnected part that has a choice. Its switchings are numbered in mixed radix.
struct SwitchedPart {
  std::span<const Vertex> vertices;
  std::vector<Vertex> hybrids{};
  double switchings = 1;
  /// The first switching of each shape.
  std::vector<std::uint64_t> distinct{};
};

// Choices in different parts are independent. So each part is switched on its own, and only
// choices that give it different shapes are combined.
class DisplaySearch {
 public:
  DisplaySearch(const Network& network, std::uint64_t max_size)
      : network_(network),
        max_size_(max_size),
        choices_(network),
        kept_(choices_.major()),
        parts_(network),
        members_(parts_.part, network.vertex_count()),
        shape_(network.vertex_count()) {
    find_switched_parts();
    const Column<Arc>& heads = network.columns().head;
    Column<Vertex> part_of_arc(heads.size());
    std::ranges::transform(heads, part_of_arc.begin(), [&](Vertex v) { return parts_.part[v]; });
    arcs_of_part_ = Groups(part_of_arc, network.vertex_count());
    for (SwitchedPart& part : switched_) find_distinct(part);
  }

  // With repeated names, or parts that share a vertex, two combinations can still give one tree.
  void each_tree(const std::function<void(Network)>& visit) {
    SubtreeTable table;
    std::unordered_set<SubtreeId> seen;
    for (std::uint64_t combination = 0; combination < combinations_; ++combination) {
      allow_interrupt();
      std::uint64_t rest = combination;
      for (const SwitchedPart& part : switched_) {
        switch_to(part, part.distinct[rest % part.distinct.size()]);
        rest /= part.distinct.size();
      }
      Network tree = tree_of_switching(network_, kept_);
      if (seen.insert(table.add(tree).back()).second) visit(std::move(tree));
    }
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw Error(cause + ", and listing the displayed trees would go through more than " +
                spell::option("max-size", std::to_string(max_size_)) + " vertices; " +
                spell::flag("major") + " gives one tree at any size");
  }

  void find_switched_parts() {
    double size = 0;
    for (Vertex id = 0; id < network_.root(); ++id) {
      SwitchedPart part{members_[id]};
      for (const Vertex v : part.vertices) {
        if (choices_[v].size() > 1) part.hybrids.push_back(v);
        part.switchings *= static_cast<double>(choices_[v].size());
      }
      if (part.hybrids.empty()) continue;
      size += part.switchings * static_cast<double>(part.vertices.size());
      if (size > std::min(static_cast<double>(max_size_), 1e18))
        refuse("a biconnected part has " + counted(part.hybrids.size(), "hybrid"));
      switched_.push_back(std::move(part));
    }
  }

  void switch_to(const SwitchedPart& part, std::uint64_t switching) {
    for (const Vertex hybrid : part.hybrids) {
      kept_[hybrid] = choices_[hybrid][switching % choices_[hybrid].size()];
      switching /= choices_[hybrid].size();
    }
  }

  void find_distinct(SwitchedPart& part) {
    SubtreeTable table;
    for (std::size_t i = 0; i < 2 * part.vertices.size(); ++i) table.add_leaf(std::to_string(i));
    std::unordered_set<SubtreeId> seen;
    for (std::uint64_t each = 0; each < static_cast<std::uint64_t>(part.switchings); ++each) {
      allow_interrupt();
      switch_to(part, each);
      if (!seen.insert(shape_of(part, table)).second) continue;
      part.distinct.push_back(each);
      if (combinations_ * part.distinct.size() > max_size_ / network_.vertex_count()) {
        refuse("the network's parts combine in " +
               std::to_string(combinations_ * part.distinct.size()) + " ways or more");
      }
    }
    combinations_ *= part.distinct.size();
  }

  // The part's tree, in which what hangs at its i-th vertex is the leaf 2i if that is one subtree,
  // and else the leaves 2i and 2i + 1. Equal shapes give equal trees, whatever hangs there.
  SubtreeId shape_of(const SwitchedPart& part, SubtreeTable& table) {
    const std::span<const Arc> arcs = arcs_of_part_[parts_.part[part.vertices[0]]];
    auto next = arcs.begin();
    // Gathers the shapes below v in the part, and returns how many of its arcs lead elsewhere.
    const auto gather = [&](Vertex v) {
      below_.clear();
      Arc others = network_.out_degree(v);
      for (; next != arcs.end() && *next < network_.end_arc(v); ++next, --others) {
        const Vertex child = network_.head(*next);
        if (kept_[child] == *next && shape_[child] != no_subtree) below_.push_back(shape_[child]);
      }
      return others;
    };
    for (SubtreeId token = 0; const Vertex v : part.vertices) {
      const Arc others = gather(v);
      if (others > 0 || network_.is_leaf(v)) below_.push_back(token);
      if (others > 1) below_.push_back(token + 1);
      token += 2;
      shape_[v] = below_.empty() ? no_subtree : joined(table, true);
    }
    return joined(table, gather(parts_.top[part.vertices[0]]) == 0);
  }

  SubtreeId joined(SubtreeTable& table, bool may_suppress) {
    std::sort(below_.begin(), below_.end());
    return may_suppress && below_.size() == 1 ? below_[0] : table.add_interior(below_);
  }

  const Network& network_;
  std::uint64_t max_size_, combinations_ = 1;
  ParentChoices choices_;
  Switching kept_;
  BiconnectedParts parts_;
  Groups members_, arcs_of_part_{{}, 0};
  std::vector<SwitchedPart> switched_;
  std::vector<SubtreeId> shape_, below_;
};

}  // namespace

Network major_tree(const Network& network, Notes* notes) {
  return tree_of_switching(network, ParentChoices(network, notes).major());
}

void each_displayed_tree(const Record& record, const std::function<void(Record)>& visit,
                         const DisplayOptions& options, Notes* notes) {
  std::uint64_t count = 0;
  const auto pass_on = [&](Network tree) {
    Record result = record;
    result.network = std::move(tree);
    if (!options.major && !record.name.empty()) result.name += '.' + std::to_string(++count);
    visit(std::move(result));
  };
  if (options.major) return pass_on(major_tree(record.network, notes));
  DisplaySearch(record.network, options.max_size).each_tree(pass_on);
}

}  // namespace mulfold
