#include <algorithm>
#include <bit>
#include <queue>
#include <utility>

#include "classes/fault.hpp"
#include "core/groups.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// Finding a shortcut is as hard as finding a triangle in a graph, so no linear way is known.
// This climbs from 64 hybrids at once, one bit each, and no higher than their highest parent.
class ShortcutSearch {
 public:
  explicit ShortcutSearch(const Network& network)
      : network_(network),
        tail_(arc_tails(network)),
        arcs_in_(network.columns().head, network.vertex_count()),
        depth_(network.vertex_count(), 0),
        marks_(network.vertex_count()) {
    for (Arc arc = network.arc_count(); arc-- > 0;) {
      std::uint32_t& depth = depth_[network.head(arc)];
      depth = std::max(depth, depth_[tail_[arc]] + 1);
    }
  }

  Finding run() {
    const std::vector<Suspect> all = suspects();
    for (std::size_t first = 0; first < all.size(); first += 64) {
      allow_interrupt();
      const auto batch =
          std::span(all).subspan(first, std::min<std::size_t>(64, all.size() - first));
      if (Finding found = climb(batch)) return found;
    }
    return {};
  }

 private:
  /// The depth of a hybrid's highest parent, and the hybrid.
  using Suspect = std::pair<std::uint32_t, Vertex>;

  struct Marks {
    std::uint64_t children = 0;
    std::uint64_t further_down = 0;
  };

  // An arc that descends only one level has no longer path beside it.
  [[nodiscard]] std::vector<Suspect> suspects() const {
    std::vector<Suspect> result;
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      if (!network_.is_hybrid(v)) continue;
      std::uint32_t highest = depth_[v];
      for (const Arc arc : arcs_in_[v]) highest = std::min(highest, depth_[tail_[arc]]);
      if (highest + 1 < depth_[v]) result.emplace_back(highest, v);
    }
    std::ranges::sort(result);
    return result;
  }

  Marks& reach(Vertex v) {
    if ((marks_[v].children | marks_[v].further_down) == 0) deepest_first_.emplace(depth_[v], v);
    return marks_[v];
  }

  Finding climb(std::span<const Suspect> batch) {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      for (const Arc arc : arcs_in_[batch[i].second]) reach(tail_[arc]).children |= 1ULL << i;
    }
    while (!deepest_first_.empty()) {
      const Vertex v = deepest_first_.top().second;
      deepest_first_.pop();
      const Marks marks = std::exchange(marks_[v], {});
      if (const std::uint64_t both = marks.children & marks.further_down; both != 0) {
        return Fault{{v, batch[std::countr_zero(both)].second}, [](const VertexWords& words) {
                       return "the arc from " + words[0] + " to " + words[1] +
                              " is a shortcut beside a longer path";
                     }};
      }
      for (const Arc arc : arcs_in_[v]) {
        if (depth_[tail_[arc]] < batch.front().first) continue;
        reach(tail_[arc]).further_down |= marks.children | marks.further_down;
      }
    }
    return {};
  }

  const Network& network_;
  Column<Vertex> tail_;
  Groups arcs_in_;
  /// The arcs on the longest path from the root.
  Column<std::uint32_t> depth_;
  std::vector<Marks> marks_;
  std::priority_queue<std::pair<std::uint32_t, Vertex>> deepest_first_;
};

}  // namespace

Finding find_shortcut(const Network& network) { return ShortcutSearch(network).run(); }

}  // namespace mulfold
