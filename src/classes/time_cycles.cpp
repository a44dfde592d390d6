#include <algorithm>

#include "classes/disjoint_sets.hpp"
#include "classes/fault.hpp"
#include "core/groups.hpp"
#include "core/scratch.hpp"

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
  explicit Moments(const Survey& network)
      : parent_(network.vertex_count(), no_vertex),
        moment_(network.vertex_count()),
        state_(network.vertex_count(), State::unseen) {
    DisjointSets sets(network.vertex_count());
    const Column<Vertex>& tails = network.tails();
    for (Arc arc = 0; arc < tails.size(); ++arc) {
      const Vertex child = network.head(arc);
      if (network.is_hybrid(child)) {
        sets.join(tails[arc], child);
      } else {
        parent_[child] = tails[arc];
      }
    }
    path_.reserve(network.vertex_count());
    for (Vertex v = network.vertex_count(); v-- > 0;) moment_[v] = sets.largest(v);
    members_ = Groups(moment_, network.vertex_count());
  }

  // A depth-first search back in time, from each moment to those of its members' parents.
  Finding find_cycle() {
    for (Vertex v = moment_.size(); v-- > 0;) {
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

  void enter(Vertex moment) {
    state_[moment] = State::open;
    path_.push_back({moment, 0});
  }

  // The top and the bottom of each path of ordinary arcs on the cycle.
  [[nodiscard]] Fault cycle_from(Vertex moment) const {
    Column<Vertex> ends;
    ends.reserve(2 * path_.size());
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

  /// Only of the vertices that have one parent.
  Scratch<Vertex> parent_;
  Scratch<Vertex> moment_;
  Groups members_{{}, 0};
  Scratch<State> state_;
  Column<Step> path_;
};

}  // namespace

Finding find_time_cycle(const Survey& network) { return Moments(network).find_cycle(); }

}  // namespace mulfold
