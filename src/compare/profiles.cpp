#include "mulfold/compare/profiles.hpp"

#include <algorithm>

#include "compare/cluster_index.hpp"
#include "compare/requests.hpp"
#include "core/choices.hpp"

namespace mulfold {
namespace {

// Without the arcs into hybrids a network is a forest. What a vertex reaches is then a disjoint
// union of whole trees of that forest, and of its own subtree. Such a piece is known by the lowest
// vertex above all of its leaves, so equal sets of leaves are equal sets of pieces.
class LeafSets {
 public:
  LeafSets(const Network& network, ClassTable& table)
      : network_(network),
        table_(table),
        own_(network.vertex_count(), no_vertex),
        piece_class_(network.vertex_count(), no_class),
        others_(network.vertex_count()) {}

  // For each distinct set, a class with its leaves.
  Column<ClassId> classes() {
    std::vector<std::vector<Vertex>> sets;
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      find_own_piece(v);
      find_other_pieces(v);
      std::vector<Vertex>& set = sets.emplace_back(others_[v]);
      if (own_[v] != no_vertex)
        set.insert(std::lower_bound(set.begin(), set.end(), own_[v]), own_[v]);
    }
    std::sort(sets.begin(), sets.end());
    sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
    Column<ClassId> result;
    for (const std::vector<Vertex>& set : sets) result.push_back(class_above(set));
    return result;
  }

 private:
  // The sets of a deep network with many hybrids have quadratically many members.
  static constexpr std::uint64_t most_pieces = 200'000'000;

  ClassId class_above(std::span<const Vertex> pieces) {
    if (pieces.size() == 1) return piece_class_[pieces[0]];
    below_.clear();
    for (const Vertex piece : pieces) below_.push_back(piece_class_[piece]);
    std::sort(below_.begin(), below_.end());
    return table_.add_interior(below_);
  }

  void find_own_piece(Vertex v) {
    pieces_.clear();
    for (const Vertex child : network_.children(v)) {
      if (!network_.is_hybrid(child) && own_[child] != no_vertex) pieces_.push_back(own_[child]);
    }
    if (network_.is_leaf(v) || pieces_.size() > 1) {
      own_[v] = v;
      piece_class_[v] =
          network_.is_leaf(v) ? table_.add_leaf(network_.name(v)) : class_above(pieces_);
    } else if (!pieces_.empty()) {
      own_[v] = pieces_[0];
    }
  }

  void find_other_pieces(Vertex v) {
    pieces_.clear();
    for (const Vertex child : network_.children(v)) {
      pieces_.insert(pieces_.end(), others_[child].begin(), others_[child].end());
      if (network_.is_hybrid(child) && own_[child] != no_vertex) pieces_.push_back(own_[child]);
      if ((piece_count_ += others_[child].size()) <= most_pieces) continue;
      throw Error(
          "the network is too large for the cluster metric, which lists the hybrids below "
          "each vertex; the nested and mu metrics have no such limit");
    }
    std::sort(pieces_.begin(), pieces_.end());
    others_[v].assign(pieces_.begin(), std::unique(pieces_.begin(), pieces_.end()));
  }

  const Network& network_;
  ClassTable& table_;
  std::vector<Vertex> own_;
  std::vector<ClassId> piece_class_;
  std::vector<std::vector<Vertex>> others_;
  std::uint64_t piece_count_ = 0;
  std::vector<Vertex> pieces_;
  std::vector<ClassId> below_;
};

Column<ClassId> classes_of_leaf_sets(const Network& network, ClassTable& table) {
  if (!network.is_tree()) return LeafSets(network, table).classes();
  const Column<ClassId> classes = table.add(network, {.suppress_unary = true});
  Column<ClassId> result;
  for (Vertex v = 0; v < classes.size(); ++v) {
    if (network.out_degree(v) != 1) result.push_back(classes[v]);
  }
  return result;
}

}  // namespace

std::vector<std::string> metric_names() { return {"nested", "mu", "cluster"}; }

Metric metric_named(std::string_view name) {
  return choice_named<Metric>(name, metric_names(), "a metric");
}

struct Profiler::State {
  Metric metric;
  ClassTable classes;
  ClusterIndex clusters{};
};

Profiler::Profiler(Metric metric, ClassTable vocabulary)
    : state_(std::make_unique<State>(State{metric, std::move(vocabulary)})) {}
Profiler::Profiler(Profiler&&) noexcept = default;
Profiler& Profiler::operator=(Profiler&&) noexcept = default;
Profiler::~Profiler() = default;

const ClassTable& Profiler::classes() const { return state_->classes; }

Profile Profiler::add(const Network& network) {
  auto& [metric, classes, clusters] = *state_;
  Column<ClassId> ids =
      metric == Metric::cluster ? classes_of_leaf_sets(network, classes) : classes.add(network);
  if (metric != Metric::nested) {
    clusters.extend(classes);
    for (ClassId& id : ids) id = clusters[id];
  }
  std::sort(ids.begin(), ids.end());
  Profile profile;
  profile.reserve(ids.size());
  for (const ClassId id : ids) {
    if (profile.empty() || profile.back().id != id) profile.push_back({id, 0});
    ++profile.back().count;
  }
  return profile;
}

std::uint64_t profile_size(std::span<const ClassCount> profile) {
  std::uint64_t size = 0;
  for (const ClassCount entry : profile) size += entry.count;
  return size;
}

std::uint64_t profile_distance(std::span<const ClassCount> a, std::span<const ClassCount> b) {
  std::uint64_t shared = 0;
  auto other = b.begin();
  for (const ClassCount entry : a) {
    while (other != b.end() && other->id < entry.id) ++other;
    if (other != b.end() && other->id == entry.id) shared += std::min(entry.count, other->count);
  }
  return profile_size(a) + profile_size(b) - 2 * shared;
}

}  // namespace mulfold
