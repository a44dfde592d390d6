#include <algorithm>

#include "classes/disjoint_sets.hpp"
#include "classes/fault.hpp"
#include "core/groups.hpp"

namespace mulfold {
namespace {

std::string explain_time_cycle(const VertexWords& words) {
  constexpr std::size_t most_shown = 8;
  std::string text = "arcs into hybrids force times into a circle: ";
  for (std::size_t i = 0; i < std::min(words.vertices.size(), most_shown); i += 2) {
    text += words[i] + " < " + words[i + 1] + " = ";
  }
  return text + (words.vertices.size() > most_shown ? "... = " : "") + words[0];
}

// Vertices that arcs into hybrids connect share a moment. The other arcs must order the moments.
class Moments {
 public:
  explicit Moments(const Network& network)
      : network_(network),
        tail_(arc_tails(network)),
        moment_(moments()),
        members_(moment_, network.vertex_count()),
        state_(network.vertex_count(), State::unseen),
        parent_(network.vertex_count(), no_vertex) {
    for (Arc arc = 0; arc < network.arc_count(); ++arc) {
      if (!network.is_hybrid(network.head(arc))) parent_[network.head(arc)] = tail_[arc];
    }
  }

  // A depth-first search back in time, from each moment to those of its members' parents.
  Finding find_cycle() {
    for (Vertex v = network_.vertex_count(); v-- > 0;) {
      if (state_[moment_[v]] == State::unseen) enter(moment_[v]);
      while (!path_.empty()) {
        Step& step = path_.back();
        if (step.tried == members_[step.moment].size()) {
          state_[step.moment] = State::done;
          path_.pop_back();
          continue;
        }
        const Vertex parent = parent_[members_[step.moment][step.tried++]];
        if (parent == no_vertex) continue;
        if (state_[moment_[parent]] == State::open) return cycle_from(moment_[parent]);
        if (state_[moment_[parent]] == State::unseen) enter(moment_[parent]);
      }
    }
    return {};
  }

 private:
  enum class State : std::uint8_t { unseen, open, done };

  struct Step {
    Vertex moment;
    std::uint32_t tried;
  };

  [[nodiscard]] Column<Vertex> moments() const {
    DisjointSets sets(network_.vertex_count());
    for (Arc arc = 0; arc < network_.arc_count(); ++arc) {
      if (network_.is_hybrid(network_.head(arc))) sets.join(tail_[arc], network_.head(arc));
    }
    Column<Vertex> result(network_.vertex_count());
    for (Vertex v = network_.vertex_count(); v-- > 0;) result[v] = sets.largest(v);
    return result;
  }

  void enter(Vertex moment) {
    state_[moment] = State::open;
    path_.push_back({moment, 0});
  }

  // The top and the bottom of each path of ordinary arcs on the cycle.
  [[nodiscard]] Fault cycle_from(Vertex moment) const {
    std::vector<Vertex> ends;
    for (auto step = path_.rbegin();; ++step) {
      const Vertex child = members_[step->moment][step->tried - 1];
      if (!ends.empty() && ends.back() == parent_[child]) {
        ends.back() = child;
      } else {
        ends.insert(ends.end(), {parent_[child], child});
      }
      if (step->moment == moment) break;
    }
    if (ends.front() == ends.back()) {
      ends.front() = ends[ends.size() - 2];
      ends.resize(ends.size() - 2);
    }
    return {std::move(ends), explain_time_cycle};
  }

  const Network& network_;
  Column<Vertex> tail_, moment_;
  Groups members_;
  std::vector<State> state_;
  /// Only of the vertices that have one parent.
  Column<Vertex> parent_;
  std::vector<Step> path_;
};

}  // namespace

Finding find_time_cycle(const Network& network) { return Moments(network).find_cycle(); }

}  // namespace mulfold
