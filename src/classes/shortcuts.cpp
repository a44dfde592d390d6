#include <algorithm>
#include <bit>
#include <queue>
#include <utility>

#include "classes/fault.hpp"
#include "core/groups.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// When a depth-first search leaves each vertex. Any such search leaves a vertex after all below it.
Column<Vertex> leaving_times(const Network& network, bool last_child_first) {
  Column<Vertex> time(network.vertex_count(), no_vertex);
  Vertex now = 0;
  for (std::vector<std::pair<Vertex, Arc>> path{{network.root(), 0}}; !path.empty();) {
    const auto [v, done] = path.back();
    const auto children = network.children(v);
    if (done == children.size()) {
      time[v] = now++;
      path.pop_back();
      continue;
    }
    ++path.back().second;
    const Vertex child = children[last_child_first ? children.size() - 1 - done : done];
    if (time[child] == no_vertex) path.emplace_back(child, 0);
  }
  return time;
}

// Finding a shortcut is as hard as finding a triangle in a graph, so no linear way is known.
// This climbs from 64 hybrids at once, one bit each, and no higher than their highest parent.
class ShortcutSearch {
 public:
  explicit ShortcutSearch(const Survey& network)
      : network_(network),
        parents_(network.columns().head, network.vertex_count(), network.tails()),
        depth_(network.vertex_count(), 0),
        marks_(network.vertex_count()) {
    for (Vertex v = network.vertex_count(); v-- > 0;) {
      for (const Vertex parent : parents_[v]) depth_[v] = std::max(depth_[v], depth_[parent] + 1);
    }
  }

  Finding run() {
    const Column<Suspect> all = suspects();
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
  [[nodiscard]] Column<Suspect> suspects() const {
    Column<Suspect> result;
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      if (!network_.is_hybrid(v)) continue;
      std::uint32_t highest = depth_[v];
      for (const Vertex parent : parents_[v]) highest = std::min(highest, depth_[parent]);
      if (highest + 1 < depth_[v]) result.emplace_back(highest, v);
    }
    if (result.size() > 64) drop_those_with_parents_side_by_side(result);
    std::ranges::sort(result);
    return result;
  }

  // If two searches leave the parents in opposite orders, none of them is above another.
  void drop_those_with_parents_side_by_side(Column<Suspect>& suspects) const {
    const Column<Vertex> one = leaving_times(network_, false),
                         other = leaving_times(network_, true);
    std::vector<std::pair<Vertex, Vertex>> times;
    std::erase_if(suspects, [&](const Suspect& suspect) {
      times.clear();
      for (const Vertex parent : parents_[suspect.second])
        times.emplace_back(one[parent], other[parent]);
      std::ranges::sort(times);
      return std::ranges::is_sorted(times, std::greater(), &std::pair<Vertex, Vertex>::second);
    });
  }

  Marks& reach(Vertex v) {
    if ((marks_[v].children | marks_[v].further_down) == 0) deepest_first_.emplace(depth_[v], v);
    return marks_[v];
  }

  Finding climb(std::span<const Suspect> batch) {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      for (const Vertex parent : parents_[batch[i].second]) reach(parent).children |= 1ULL << i;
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
      for (const Vertex parent : parents_[v]) {
        if (depth_[parent] < batch.front().first) continue;
        reach(parent).further_down |= marks.children | marks.further_down;
      }
    }
    return {};
  }

  const Network& network_;
  Groups parents_;
  /// The arcs on the longest path from the root.
  Column<std::uint32_t> depth_;
  Column<Marks> marks_;
  std::priority_queue<std::pair<std::uint32_t, Vertex>, Column<std::pair<std::uint32_t, Vertex>>>
      deepest_first_;
};

}  // namespace

Finding find_shortcut(const Survey& network) { return ShortcutSearch(network).run(); }

}  // namespace mulfold
