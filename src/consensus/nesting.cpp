#include "consensus/nesting.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

// A smaller cluster is as quick to move as to look up.
constexpr std::size_t least_members_for_rest = 16;
constexpr std::size_t most_rests_kept = 8;

// All leaves start as children of the root. Clusters come largest first, and each takes its leaves
// from one earlier vertex, which becomes its parent. Vertex 0 is the root, and vertex i + 1 is
// cluster i. A vertex keeps its leaves in a bag. A cluster with most of its parent's leaves takes
// the whole bag and gives back the rest, so that a deep tree costs no more than a shallow one.
class NestingSearch {
 public:
  NestingSearch(std::span<const Cluster* const> clusters, const LeafCounts& leaves)
      : clusters_(clusters),
        steps_(clusters.size()),
        first_leaf_(leaves.size() + 1, 0),
        bag_of_(clusters.size() + 1),
        bags_(clusters.size() + 1),
        spare_(leaves.size(), 0) {
    std::partial_sum(leaves.begin(), leaves.end(), first_leaf_.begin() + 1);
    holder_.resize(first_leaf_.back(), 0);
    for (Vertex v = 0; v < bags_.size(); ++v) bags_[v].owner = bag_of_[v] = v;
    bags_[0].size = root_.size = first_leaf_.back();
    for (NameId name = 0; name < leaves.size(); ++name) {
      bags_[0].hash += leaves[name] * scrambled(name);
      root_.members.push_back({name, leaves[name]});
    }
  }

  Nesting run(const std::shared_ptr<const Names>& names, std::uint64_t budget) {
    for (std::size_t at = 0; at < steps_.size(); ++at) {
      allow_interrupt();
      find_parents(at);
      if (steps_[at].parents.empty()) {
        if (!back_up(at)) return {};
        if (budget-- == 0) return {.is_undecided = true};
      }
      take_leaves(at);
    }
    return {tree(names)};
  }

 private:
  struct Step {
    // Those not yet ruled out. The last is in use.
    std::vector<Vertex> parents;
    // The names that the failures after this step were about.
    std::vector<bool> blamed{};
  };

  struct Bag {
    Vertex owner = 0;
    std::uint32_t size = 0;
    // Of the names of its leaves.
    std::uint64_t hash = 0;
  };

  static Vertex vertex_of(std::size_t step) { return static_cast<Vertex>(step + 1); }

  [[nodiscard]] Network tree(const std::shared_ptr<const Names>& names) const {
    NetworkBuilder builder(names);
    builder.add_vertex(no_name);
    for (const Step& step : steps_)
      builder.add_arc(step.parents.back(), builder.add_vertex(no_name));
    for (NameId name = 0; name + 1 < first_leaf_.size(); ++name) {
      for (std::uint32_t leaf = first_leaf_[name]; leaf < first_leaf_[name + 1]; ++leaf) {
        builder.add_arc(bags_[holder_[leaf]].owner, builder.add_vertex(name));
      }
    }
    return builder.build();
  }

  std::span<std::uint32_t> holders(NameId name) {
    return {holder_.data() + first_leaf_[name], first_leaf_[name + 1] - first_leaf_[name]};
  }

  [[nodiscard]] const Cluster& cluster_at(Vertex v) const {
    return v == 0 ? root_ : *clusters_[v - 1];
  }

  [[nodiscard]] bool takes_bag(const Cluster& cluster, Vertex parent) const {
    return cluster.members.size() >= least_members_for_rest &&
           cluster.size > cluster_at(parent).size / 2;
  }

  const std::optional<std::vector<Cluster::Member>>& rest(const Cluster& part, Vertex parent) {
    const Cluster& whole = cluster_at(parent);
    const auto known = std::ranges::find(part.rests, whole.id, &Cluster::Rest::of);
    if (known != part.rests.end()) return known->members;
    if (part.rests.size() == most_rests_kept) part.rests.clear();
    for (const auto [name, count] : whole.members) spare_[name] = count;
    bool is_held = true;
    for (const auto [name, count] : part.members) {
      is_held = is_held && spare_[name] >= count;
      if (is_held) spare_[name] -= count;
    }
    std::vector<Cluster::Member> members;
    for (const auto member : whole.members) {
      const std::uint32_t count = std::exchange(spare_[member.name], 0);
      if (is_held && count > 0) members.push_back({member.name, count});
    }
    part.rests.push_back({whole.id, is_held ? std::optional(std::move(members)) : std::nullopt});
    return part.rests.back().members;
  }

  bool can_hold(Vertex parent, const Cluster& cluster) {
    const std::uint32_t bag = bag_of_[parent];
    if (cluster_at(parent).id == cluster.id || bags_[bag].size < cluster.size) return false;
    // The parent then has all its leaves, since an earlier child would have left too few.
    if (takes_bag(cluster, parent)) return rest(cluster, parent).has_value();
    return std::all_of(cluster.members.begin(), cluster.members.end(), [&](Cluster::Member member) {
      const auto of_name = holders(member.name);
      return std::count(of_name.begin(), of_name.end(), bag) >= member.count;
    });
  }

  // Of several vertices that hold the same leaves, one is enough.
  void find_parents(std::size_t step) {
    candidates_.clear();
    for (const std::uint32_t bag : holders(clusters_[step]->members[0].name))
      candidates_.push_back(bags_[bag].owner);
    std::sort(candidates_.begin(), candidates_.end());
    candidates_.erase(std::unique(candidates_.begin(), candidates_.end()), candidates_.end());
    steps_[step].blamed.clear();
    std::vector<Vertex>& parents = steps_[step].parents;
    parents.clear();
    for (const Vertex v : candidates_) {
      const auto is_alike = [&](Vertex other) {
        return bags_[bag_of_[other]].hash == bags_[bag_of_[v]].hash;
      };
      if (std::none_of(parents.begin(), parents.end(), is_alike) && can_hold(v, *clusters_[step])) {
        parents.push_back(v);
      }
    }
  }

  void move_leaves(std::span<const Cluster::Member> members, Vertex giver, Vertex taker) {
    const std::uint32_t from = bag_of_[giver], to = bag_of_[taker];
    for (auto [name, count] : members) {
      const std::uint64_t hash = count * scrambled(name);
      bags_[from].hash -= hash;
      bags_[to].hash += hash;
      bags_[from].size -= count;
      bags_[to].size += count;
      for (auto holder = holders(name).begin(); count > 0; ++holder) {
        if (*holder != from) continue;
        *holder = to;
        --count;
      }
    }
  }

  void swap_bags(Vertex a, Vertex b) {
    std::swap(bags_[bag_of_[a]].owner, bags_[bag_of_[b]].owner);
    std::swap(bag_of_[a], bag_of_[b]);
  }

  void take_leaves(std::size_t step) {
    const Cluster& cluster = *clusters_[step];
    const Vertex v = vertex_of(step), parent = steps_[step].parents.back();
    if (!takes_bag(cluster, parent)) return move_leaves(cluster.members, parent, v);
    swap_bags(v, parent);
    move_leaves(rest(cluster, parent).value(), v, parent);
  }

  void return_leaves(std::size_t step) {
    const Cluster& cluster = *clusters_[step];
    const Vertex v = vertex_of(step), parent = steps_[step].parents.back();
    if (!takes_bag(cluster, parent)) return move_leaves(cluster.members, v, parent);
    move_leaves(rest(cluster, parent).value(), parent, v);
    swap_bags(v, parent);
  }

  // Undoes steps up to the last one that has another parent to try and could mend the failure at
  // `at`. A step that moves none of the blamed names cannot.
  bool back_up(std::size_t& at) {
    std::vector<bool> blamed(first_leaf_.size());
    for (const auto member : clusters_[at]->members) blamed[member.name] = true;
    while (at-- > 0) {
      Step& step = steps_[at];
      const auto& members = clusters_[at]->members;
      return_leaves(at);
      if (std::ranges::none_of(members, [&](auto member) { return blamed[member.name]; })) continue;
      for (NameId name = 0; name < step.blamed.size(); ++name) {
        if (step.blamed[name]) blamed[name] = true;
      }
      step.parents.pop_back();
      if (!step.parents.empty()) {
        step.blamed = std::move(blamed);
        return true;
      }
      for (const auto member : members) blamed[member.name] = true;
    }
    return false;
  }

  std::span<const Cluster* const> clusters_;
  std::vector<Step> steps_;
  Cluster root_;
  // The leaves are numbered by name, and each is in a bag.
  std::vector<std::uint32_t> first_leaf_, holder_, bag_of_;
  std::vector<Bag> bags_;
  // All zeros between calls.
  LeafCounts spare_;
  std::vector<Vertex> candidates_;
};

}  // namespace

Nesting nest(std::vector<const Cluster*> clusters, const LeafCounts& leaves,
             const std::shared_ptr<const Names>& names, std::uint64_t budget) {
  std::sort(clusters.begin(), clusters.end(), [](const Cluster* a, const Cluster* b) {
    return std::tie(b->size, a->id) < std::tie(a->size, b->id);
  });
  return NestingSearch(clusters, leaves).run(names, budget);
}

InputNesting::InputNesting(std::span<const SubtreeId> clusters, LeafCounts leaves,
                           ClusterTable& table)
    : wanted_(table.subtrees.size(), 0),
      wanted_count_(clusters.size()),
      leaves_(std::move(leaves)),
      table_(table) {
  for (const SubtreeId cluster : clusters) ++wanted_[cluster];
}

std::optional<Network> InputNesting::as_in(const Network& input) {
  allow_interrupt();
  if (leaf_counts(input) != leaves_) return std::nullopt;
  const Column<SubtreeId> clusters = table_.add(input);
  std::vector<bool> is_kept(clusters.size());
  std::size_t kept = 0;
  for (Vertex v = 0; v < clusters.size(); ++v) {
    if (wanted_[clusters[v]] == 0) continue;
    is_kept[v] = true;
    --wanted_[clusters[v]];
    ++kept;
  }
  for (Vertex v = 0; v < clusters.size(); ++v) wanted_[clusters[v]] += is_kept[v] ? 1 : 0;
  return kept == wanted_count_ ? std::optional(contracted(input, is_kept)) : std::nullopt;
}

}  // namespace mulfold
