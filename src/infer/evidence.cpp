#include "infer/evidence.hpp"

#include <algorithm>
#include <numeric>

#include "events/hybrids.hpp"
#include "infer/gene.hpp"
#include "infer/given_tree.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/parallel.hpp"

namespace mulfold::inference {
namespace {

constexpr std::size_t most_compared = 300;
constexpr double usual_sharing = 0.05, usual_trust = 0.5;

class Witnesses {
 public:
  Witnesses(const Inference& result, const Assignment& assignment)
      : assignment_(assignment),
        given_(result.tree, nullptr),
        tree_(given_.tree),
        seed_(result.seed),
        node_(tree_.postorder()),
        hybrids_(hybrids_of(as_network(tree_, given_.names))),
        folded_(tree_.size()) {
    for (Vertex v = 0; v < node_.size(); ++v) folded_[node_[v]] = hybrids_.folded[v];
    RandomStream random(Seed{seed_});
    Labeler labeler(tree_, *given_.names, usual_sharing);
    for (const std::size_t i : random_sample(assignment.species.size(), most_compared, random)) {
      const Record& record = assignment.species[i];
      const KnownGenes known = given_.known_genes(record.network);
      if (!known.tree) continue;
      Gene gene(*known.tree, record.rooted != false, false, random);
      gene.draw_root(tree_, labeler.place(gene.tree(), random), usual_trust, random);
      genes_.emplace_back(gene.tree(), labeler.place(gene.tree(), random));
    }
    own_misfits_ = misfits(tree_);
  }

  [[nodiscard]] Evidence about(std::size_t index) const {
    const PlacedEvent& event = hybrids_.events[index];
    Evidence evidence{.compared = genes_.size()};
    count_parents(event, evidence);
    double least = HUGE_VAL;
    for (const Topology& other : neighbors(event)) {
      const Hybrids moved = hybrids_of(as_network(other, given_.names));
      const auto found = std::ranges::find_if(moved.events, [&](const Event& each) {
        return each.taxa == event.taxa && !is_in_answer(each);
      });
      if (found == moved.events.end()) continue;
      const std::vector<double> own = misfits(other);
      const double sum = std::accumulate(own.begin(), own.end(), 0.0);
      if (sum >= least) continue;
      least = sum;
      evidence.neighbor = static_cast<const Event&>(*found);
      evidence.for_neighbor = evidence.against_neighbor = 0;
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (own[i] != own_misfits_[i])
          ++(own[i] < own_misfits_[i] ? evidence.for_neighbor : evidence.against_neighbor);
      }
    }
    return evidence;
  }

 private:
  [[nodiscard]] bool is_in_answer(const Event& event) const {
    return std::ranges::any_of(hybrids_.events, [&](const Event& own) {
      return own.taxa == event.taxa && own.has_relatives_of(event);
    });
  }

  // The copies of the hybrid that come from one of its parents.
  [[nodiscard]] std::vector<Node> copies_from(const PlacedEvent& event, std::size_t parent) const {
    std::vector<Node> tops;
    for (Node v = 0; v < tree_.root(); ++v) {
      if (folded_[v] == event.vertex && folded_[tree_.parent(v)] == event.tails[parent] &&
          (folded_[tree_.sibling(v)] != event.vertex || v == tree_.left(tree_.parent(v))))
        tops.push_back(v);
    }
    return tops;
  }

  void count_parents(const PlacedEvent& event, Evidence& evidence) const {
    if (event.is_auto) return;
    std::vector<std::size_t> parent_of(tree_.leaf_count(), event.parents.size());
    for (std::size_t parent = 0; parent < event.parents.size(); ++parent) {
      for (const Node top : copies_from(event, parent)) {
        for (const Node copy : tree_.leaves(top)) parent_of[copy] = parent;
      }
    }
    evidence.by_parent.assign(event.parents.size(), 0);
    for (const std::vector<GeneCall>& calls : assignment_.calls) {
      std::vector<int> has(event.parents.size() + 1, 0);
      for (const GeneCall& call : calls) {
        if (call.probability >= sure_probability) has[parent_of[call.subgenome]] = 1;
      }
      has.pop_back();
      std::ranges::transform(evidence.by_parent, has, evidence.by_parent.begin(), std::plus());
      evidence.from_several += std::ranges::count(has, 1) > 1 ? 1 : 0;
    }
  }

  // Where v can go: into its sister, to its aunt, or one arc up.
  [[nodiscard]] Node step_from(Node v, int way) const {
    const Node sister = tree_.sibling(v), parent = tree_.parent(v);
    if (way >= 2) {
      if (parent == tree_.root()) return no_node;
      return way == 2 ? tree_.sibling(parent) : tree_.parent(parent);
    }
    if (tree_.is_leaf(sister)) return no_node;
    const Node left = tree_.left(sister), right = tree_.right(sister);
    return (folded_[left] <= folded_[right]) == (way == 0) ? left : right;
  }

  [[nodiscard]] std::vector<Topology> neighbors(const PlacedEvent& event) const {
    std::vector<Topology> all;
    for (std::size_t parent = 0; parent < event.parents.size(); ++parent) {
      for (int way = 0; way < 4; ++way) {
        Topology& moved = all.emplace_back(tree_);
        for (const Node v : copies_from(event, parent)) {
          const Node place = step_from(v, way);
          // Sister parents would move into what the other has just taken away.
          if (place == no_node ||
              (way >= 2 && folded_[tree_.sibling(tree_.parent(v))] == event.tails[parent]))
            continue;
          moved.prune(v);
          moved.graft(v, place);
        }
      }
    }
    return all;
  }

  // Each gene starts on the copy that it had, so that trees differ only near the move.
  [[nodiscard]] std::vector<double> misfits(const Topology& moved) const {
    const SpeciesTree tree(moved, given_.names->size());
    std::vector<Node> copy(tree.leaf_count());
    for (Node next = 0; const Node old : moved.leaves(moved.root())) copy[old] = next++;
    std::vector<double> all;
    for (auto [gene, at] : genes_) {
      allow_interrupt();
      for (const Node v : gene.postorder())
        at[v] = gene.is_leaf(v) ? copy[at[v]] : tree.meet(at[gene.left(v)], at[gene.right(v)]);
      RandomStream random(Seed{seed_, all.size()});
      all.push_back(least_misfit(tree, gene, at, usual_sharing, random));
    }
    return all;
  }

  const Assignment& assignment_;
  GivenTree given_;
  const SpeciesTree& tree_;
  std::uint64_t seed_;
  /// By vertex.
  std::vector<Node> node_;
  Hybrids hybrids_;
  /// By node.
  std::vector<Vertex> folded_;
  std::vector<std::pair<Topology, Placement>> genes_;
  std::vector<double> own_misfits_;
};

}  // namespace

std::vector<Evidence> evidence_for(const Inference& result, const Assignment& assignment,
                                   unsigned threads) {
  const Witnesses witnesses(result, assignment);
  std::vector<Evidence> all;
  run_ranges_in_order(threads, result.events.size(), 1, [&](std::size_t i, std::size_t) -> Finish {
    return [&all, own = witnesses.about(i)] { all.push_back(own); };
  });
  return all;
}

}  // namespace mulfold::inference
