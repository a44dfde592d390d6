#include "infer/support.hpp"

#include <algorithm>
#include <map>

#include "core/number_text.hpp"
#include "events/hybrids.hpp"
#include "infer/gene.hpp"
#include "infer/rooting.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold::inference {
namespace {

using Cluster = std::vector<NameId>;

// What can be compared between trees.
struct Parts {
  Network sorted;
  Hybrids hybrids;
  std::map<Cluster, std::size_t> clusters;

  Parts(const Topology& tree, const Problem& problem)
      : sorted(sorted_tree(as_network(tree, problem.genes.names)).tree),
        hybrids(hybrids_of(sorted)) {
    for (const Node v : tree.postorder()) ++clusters[tree.species_below(v)];
  }

  [[nodiscard]] bool has(const Event& event, bool needs_relatives) const {
    return std::ranges::any_of(hybrids.events, [&](const Event& own) {
      return own.taxa == event.taxa && own.parents.size() == event.parents.size() &&
             (!needs_relatives || own.has_relatives_of(event));
    });
  }

  [[nodiscard]] std::size_t count(const Cluster& cluster) const {
    const auto found = clusters.find(cluster);
    return found == clusters.end() ? 0 : found->second;
  }

  // The copies of another tree's cluster. Where the two trees give a species different numbers of
  // leaves, it only matters whether the species is there; those numbers have their own support.
  [[nodiscard]] std::size_t count_like(const Cluster& cluster, const Parts& other) const {
    const auto reduced = [&](Cluster all) {
      const auto is_spare = [&](NameId a, NameId b) {
        return a == b && count({a}) != other.count({a});
      };
      all.erase(std::unique(all.begin(), all.end(), is_spare), all.end());
      return all;
    };
    const Cluster wanted = reduced(cluster);
    if (wanted.size() == 1) return count(cluster);
    std::size_t most = 0;
    for (auto own = clusters.lower_bound({cluster[0]});
         own != clusters.end() && own->first[0] == cluster[0]; ++own) {
      if (own->first.back() == cluster.back() && reduced(own->first) == wanted)
        most = std::max(most, own->second);
    }
    return most;
  }
};

class Supporter {
 public:
  Supporter(const Problem& problem, const Found& found, std::vector<Topology> replicates)
      : problem_(problem),
        found_(found),
        own_(found.tree, problem),
        trees_(problem.species().size(), 0),
        genes_(trees_) {
    for (Topology& tree : replicates) {
      if (!found.is_rooted) root_like(tree, found.tree, trees_.size());
      replicates_.emplace_back(tree, problem);
    }
    for (const GeneTree& gene : problem.genes.trees) {
      for (NameId id = 0; const std::uint32_t count : leaf_counts(gene.tree)) {
        trees_[id] += count > 0 ? 1 : 0;
        genes_[id++] += count;
      }
    }
  }

  Inference run() const {
    std::vector<InferredEvent> events;
    std::vector<double> of_event(own_.sorted.vertex_count(), no_value);
    for (const PlacedEvent& hybrid : own_.hybrids.events)
      of_event[hybrid.vertex] = events.emplace_back(event(hybrid)).support;
    Inference result{.tree = named_tree(of_event), .is_rooted = found_.is_rooted, .events = events};
    for (NameId id = 1; id < trees_.size(); ++id) result.species.push_back(species(id));
    return result;
  }

 private:
  // Half a replicate is counted on each side, and a species in few trees is never sure.
  template <class Test>
  [[nodiscard]] double support(const Cluster& cluster, const Test& test, double most = 1) const {
    if (replicates_.empty()) return no_value;
    for (const NameId id : cluster)
      most = std::min(most, static_cast<double>(trees_[id]) / static_cast<double>(trees_[id] + 1));
    const auto agreeing = static_cast<double>(std::ranges::count_if(replicates_, test));
    const double share = (agreeing + 0.5) / static_cast<double>(replicates_.size() + 1);
    return std::floor(1000 * std::min(most, share)) / 1000;
  }

  [[nodiscard]] Doubt doubt(NameId id) const {
    return problem_.copies[id] == 0 ? found_.doubts[id] : Doubt::none;
  }

  // Two sister leaves of one species look just like alleles.
  [[nodiscard]] bool may_be_alleles(const Cluster& cluster) const {
    return cluster.size() == 1 && problem_.copies[cluster[0]] == 0 &&
           own_.count({cluster[0], cluster[0]}) > 0;
  }

  [[nodiscard]] InferredSpecies species(NameId id) const {
    InferredSpecies species{
        .name = std::string(problem_.species()[id]),
        .copies = own_.count({id}),
        .trees = trees_[id],
        .genes_per_tree = static_cast<double>(genes_[id]) / static_cast<double>(trees_[id]),
        .doubt = may_be_alleles({id}) ? allele_doubt_text() : doubt_text(doubt(id))};
    const auto agrees = [&](const Parts& other) { return other.count({id}) == species.copies; };
    // A number that was given has no support from the genes.
    if (problem_.copies[id] == 0)
      species.support = support({id}, agrees, species.doubt.empty() ? 1 : doubtful_support);
    return species;
  }

  [[nodiscard]] InferredEvent event(const Event& hybrid) const {
    InferredEvent event{hybrid};
    Cluster cluster;
    for (const std::string& name : event.taxa) cluster.push_back(problem_.find(name));
    if (may_be_alleles(cluster) && event.is_auto) event.doubt = allele_doubt_text();
    if (doubt(cluster[0]) == Doubt::never_together) event.doubt = doubt_text(Doubt::never_together);
    const auto share = [&](bool needs_relatives) {
      const auto has_it = [&](const Parts& other) { return other.has(event, needs_relatives); };
      return support(cluster, has_it, event.doubt.empty() ? 1 : doubtful_support);
    };
    event.support = share(false);
    event.relatives_support = share(true);
    if (event.doubt.empty() && !found_.is_rooted) {
      event.doubt = "the result is unrooted, and its events depend on the root; " +
                    spell::option("outgroup") + " settles it";
    }
    find_rival(event);
    return event;
  }

  void find_rival(InferredEvent& event) const {
    std::vector<std::vector<Event>> answers;
    for (const Parts& other : replicates_) {
      if (other.has(event, true)) continue;
      std::vector<Event>& answer = answers.emplace_back();
      for (const Event& each : other.hybrids.events) {
        if (std::ranges::find_first_of(each.taxa, event.taxa) != each.taxa.end() &&
            !own_.has(each, true))
          answer.push_back(each);
      }
    }
    const auto is_same = [](const Event& a, const Event& b) {
      return a.taxa == b.taxa && a.has_relatives_of(b);
    };
    for (const std::vector<Event>& answer : answers) {
      const auto count = static_cast<std::uint64_t>(std::ranges::count_if(
          answers, [&](const auto& other) { return std::ranges::equal(answer, other, is_same); }));
      if (count <= event.rival_replicates) continue;
      event.rival = answer;
      event.rival_replicates = count;
    }
  }

  // A hybrid that is a leaf has no place for its support, so its parents carry that too.
  [[nodiscard]] Network named_tree(const std::vector<double>& of_event) const {
    const Network& tree = own_.sorted;
    NetworkColumns columns = tree.columns();
    NameTable names(columns.names);
    std::vector<Cluster> clusters(tree.vertex_count());
    for (Vertex v = 0; v < tree.root(); ++v) {
      Cluster& cluster = clusters[v];
      if (tree.is_leaf(v)) cluster = {tree.name_id(v)};
      if (tree.is_leaf(v) || replicates_.empty()) continue;
      std::ranges::merge(clusters[tree.children(v)[0]], clusters[tree.children(v)[1]],
                         std::back_inserter(cluster));
      const auto agrees = [&](const Parts& other) {
        return other.count_like(cluster, own_) >= own_.count(cluster);
      };
      const bool is_doubtful = cluster.front() == cluster.back() && may_be_alleles({cluster[0]});
      double value = support(cluster, agrees, is_doubtful ? doubtful_support : 1);
      value = std::fmin(value, of_event[own_.hybrids.folded[v]]);
      for (const Vertex child : tree.children(v)) {
        if (tree.is_leaf(child)) value = std::fmin(value, of_event[own_.hybrids.folded[child]]);
      }
      columns.name[v] = names.intern(short_number(value));
    }
    columns.names = names.release();
    return Network(std::move(columns));
  }

  const Problem& problem_;
  const Found& found_;
  Parts own_;
  std::vector<Parts> replicates_;
  // By species.
  std::vector<std::uint64_t> trees_, genes_;
};

}  // namespace

Inference with_support(const Problem& problem, const Found& found,
                       std::vector<Topology> replicates) {
  return Supporter(problem, found, std::move(replicates)).run();
}

}  // namespace mulfold::inference
