#include "consensus/choice.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <utility>

#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

// The members of the chosen clusters are held in memory, and a deep tree has quadratically many.
constexpr std::uint64_t most_cluster_members = 50'000'000;

constexpr std::size_t most_inputs_asked = 100;

// About what a scan of the whole tree costs for each leaf, in visits to a holder.
constexpr std::size_t scan_steps_per_leaf = 8;

void require_room(std::uint64_t members) {
  if (members <= most_cluster_members) return;
  throw Error("the trees are too deep for a consensus: its clusters would hold more than " +
              std::to_string(most_cluster_members) + " names in all");
}

}  // namespace

// The list serves as its own queue of subtrees.
void spell_out(const SubtreeTable& subtrees, SubtreeId id, std::vector<NameId>& names) {
  names.assign(1, id);
  for (std::size_t at = 0; at < names.size(); ++at) {
    while (!subtrees.is_leaf(names[at])) {
      const auto children = subtrees.children(names[at]);
      names[at] = children[0];
      for (const SubtreeId child : children.subspan(1)) names.push_back(child);
    }
    names[at] = subtrees.name_id(names[at]);
  }
}

DistinctChoice::DistinctChoice(const GeneTrees& genes, const ClusterTable& table)
    : names_(genes.names),
      table_(table),
      nodes_(names_->size()),
      vertex_of_cluster_(table.subtrees.size(), no_vertex) {
  nodes_[0].size = static_cast<std::uint32_t>(nodes_.size() - 1);
  for (SubtreeId id = 0; id < table.subtrees.size(); ++id) {
    if (table.subtrees.is_leaf(id)) vertex_of_cluster_[id] = table.subtrees.name_id(id);
  }
}

// A cluster fits if the highest vertices that it covers are siblings.
std::size_t DistinctChoice::offer(const Candidate& candidate) {
  if (candidate.copy > 1) return 0;
  std::size_t steps = 0;
  bool fits = true;
  for (waiting_.assign(1, candidate.cluster); fits && !waiting_.empty(); ++steps) {
    const SubtreeId next = waiting_.back();
    waiting_.pop_back();
    const Vertex v = vertex_of_cluster_[table_.index[next]];
    if (v != no_vertex) {
      fits = cover(v);
    } else {
      for (const SubtreeId child : table_.subtrees.children(next)) waiting_.push_back(child);
    }
  }
  const auto is_inside = [&](Vertex v) {
    const Node& above = nodes_[nodes_[v].parent];
    return above.covered == above.size;
  };
  const auto tops = std::partition(covered_.begin(), covered_.end(), is_inside);
  for (const Vertex v : covered_) {
    nodes_[v].is_covered = false;
    nodes_[nodes_[v].parent].covered = 0;
  }
  covered_.erase(covered_.begin(), tops);
  fits = fits && std::ranges::all_of(covered_, [&](Vertex v) {
           return nodes_[v].parent == nodes_[covered_[0]].parent;
         });
  if (fits) refine(candidate.cluster);
  covered_.clear();
  return fits ? 0 : steps;
}

// Also covers the ancestors that this completes. Fails at the root, and at a second copy.
bool DistinctChoice::cover(Vertex v) {
  for (; v != 0 && !std::exchange(nodes_[v].is_covered, true); v = nodes_[v].parent) {
    covered_.push_back(v);
    Node& above = nodes_[nodes_[v].parent];
    if ((above.covered += nodes_[v].size) < above.size) return true;
  }
  return false;
}

void DistinctChoice::refine(SubtreeId cluster) {
  Node added{.parent = nodes_[covered_[0]].parent, .size = 0};
  vertex_of_cluster_[cluster] = static_cast<Vertex>(nodes_.size());
  for (const Vertex v : covered_) {
    added.size += nodes_[v].size;
    nodes_[v].parent = vertex_of_cluster_[cluster];
  }
  nodes_.push_back(added);
}

Network DistinctChoice::tree() const {
  NetworkBuilder builder(names_);
  for (Vertex v = 0; v < nodes_.size(); ++v) builder.add_vertex(v < names_->size() ? v : no_name);
  for (Vertex v = 1; v < nodes_.size(); ++v) builder.add_arc(nodes_[v].parent, v);
  return builder.build();
}

RepeatedChoice::RepeatedChoice(const GeneTrees& genes, const LeafCounts& leaves,
                               ClusterTable& table, std::uint64_t budget)
    : genes_(genes),
      leaves_(leaves),
      table_(table),
      budget_(budget),
      leaf_count_(std::accumulate(leaves.begin(), leaves.end(), std::size_t{0})),
      counts_(leaves.size(), 0),
      holders_(leaves.size()) {}

bool RepeatedChoice::take_all(std::span<const Candidate> candidates) {
  std::deque<Cluster> clusters;
  std::vector<const Cluster*> all;
  std::vector<SubtreeId> ids;
  std::uint64_t members = 0;
  for (const Candidate& candidate : candidates) {
    if (!read(candidate.cluster)) continue;
    require_room(members += cluster_.members.size());
    all.push_back(&clusters.emplace_back(cluster_));
    ids.push_back(candidate.cluster);
  }
  // The search is quadratic in the copies of a name, and an input may already show a way.
  InputNesting nesting(ids, leaves_, table_);
  for (std::size_t i = 0; !tree_ && i < std::min(genes_.trees.size(), most_inputs_asked); ++i)
    tree_ = nesting.as_in(genes_.trees[i].tree);
  if (!tree_) tree_ = nest(all, leaves_, genes_.names, budget_).tree;
  if (!tree_) return false;
  for (Cluster& cluster : clusters) take(std::move(cluster));
  return true;
}

std::size_t RepeatedChoice::offer(const Candidate& candidate) {
  const auto known = taken_.find(candidate.cluster);
  if (candidate.copy != (known == taken_.end() ? 0 : known->second) + 1) return 0;
  if (!read(candidate.cluster)) return 0;
  if (const std::size_t steps = steps_to_clash()) return steps;
  Nesting nesting = nest_with(&cluster_);
  undecided_ += static_cast<std::uint64_t>(nesting.is_undecided);
  if (!nesting.tree) return 0;
  tree_ = std::move(nesting.tree);
  scan_.reset();
  take(cluster_);
  return 0;
}

// Fills `cluster_`, and tells whether it is a proper part of the leaves.
bool RepeatedChoice::read(SubtreeId id) {
  spell_out(table_.subtrees, id, names_);
  cluster_.id = id;
  cluster_.size = static_cast<std::uint32_t>(names_.size());
  cluster_.members.clear();
  cluster_.rests.clear();
  for (const NameId name : names_) {
    if (counts_[name]++ == 0) cluster_.members.push_back({name, 0});
  }
  bool fits = cluster_.size < leaf_count_;
  for (auto& [name, count] : cluster_.members) {
    count = std::exchange(counts_[name], 0);
    fits = fits && count <= leaves_[name];
  }
  return fits;
}

// A small cluster meets few others, but a large one in a deep tree meets most at most of its names.
std::size_t RepeatedChoice::steps_to_clash() {
  std::size_t steps = 0;
  for (const auto member : cluster_.members) steps += holders_[member.name].size();
  const std::size_t scan_steps = scan_steps_per_leaf * leaf_count_;
  if (steps <= scan_steps) return clashes_with_holders() ? steps : 0;
  if (!scan_) scan_.emplace(tree());
  return scan_->clashing(names_, leaves_).empty() ? 0 : scan_steps;
}

bool RepeatedChoice::clashes_with_holders() {
  for (const auto [name, count] : cluster_.members) {
    for (const Holder holder : holders_[name]) {
      Overlap& overlap = overlaps_[holder.chosen];
      if (overlap.size == 0) touched_.push_back(holder.chosen);
      overlap.size += std::min(count, holder.count);
      overlap.is_forced = overlap.is_forced || count + holder.count > leaves_[name];
    }
  }
  bool clash = false;
  for (const std::uint32_t other : touched_)
    clash |= std::exchange(overlaps_[other], {}).is_clash(chosen_[other].size, cluster_.size);
  touched_.clear();
  return clash;
}

Nesting RepeatedChoice::nest_with(const Cluster* extra) const {
  std::vector<const Cluster*> all;
  for (const Cluster& cluster : chosen_) all.push_back(&cluster);
  if (extra != nullptr) all.push_back(extra);
  return nest(std::move(all), leaves_, genes_.names, budget_);
}

void RepeatedChoice::take(Cluster cluster) {
  require_room(member_count_ += cluster.members.size());
  for (const auto [name, count] : cluster.members) {
    holders_[name].push_back({static_cast<std::uint32_t>(chosen_.size()), count});
  }
  ++taken_[cluster.id];
  chosen_.push_back(std::move(cluster));
  overlaps_.emplace_back();
}

}  // namespace mulfold
