// Each pass gives the genes their copies on a tree, and finds the tree that their triplets then
// favor. The first tree has one leaf for each species, and shows which are polyploid.
#include "infer/search.hpp"

#include <algorithm>
#include <optional>

#include "infer/relocate.hpp"
#include "infer/rooting.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold::inference {
namespace {

// With fewer meaningful roots than this share, the inputs count as unrooted.
constexpr double least_trust = 1.0 / 3;
// A copy outside its range is cheap at first, so that the search can pass through such trees.
constexpr double first_range_cost = 0.3, full_range_cost = 3;
// Between the first tree and the last, a pass takes this many genes over the square of the leaves.
constexpr double rough_pass_work = 6e7;
constexpr std::size_t most_joined_genes = 1000;
constexpr int most_rounds = 8, most_restarts = 4;
constexpr Effort full_effort{.sample_size = 300, .budget = 20'000'000};
constexpr Effort replicate_effort{.sample_size = 150, .budget = 300'000};

// A species tree, and what the genes said about it.
struct Fit {
  Fit(const Topology& topology, std::size_t names) : tree(topology, names), survey(tree) {}

  SpeciesTree tree;
  Survey survey;
};

class Search {
 public:
  Search(const Problem& problem, Seed seed)
      : problem_(problem),
        names_(problem.species().size()),
        random_(seed),
        table_(species_table(problem.species())),
        court_{std::vector<CopyRange>(names_), seed.index == 0 ? full_effort : replicate_effort} {
    const std::size_t all = problem.genes.trees.size();
    sample_ = random_sample(all, seed.index == 0 ? all : (all + 1) / 2, random_);
    if (seed.index != 0) caution_ = {.strictness = 0.75 + random_.uniform() / 2, .precision = 2};
  }

  Found run() {
    start();
    if (census().sees_alleles()) {
      merges_alleles_ = true;
      start();
    }
    std::vector<Dosage> dosages = place_polyploids();
    if (fit_->tree.leaf_count() >= names_) refine(dosages);
    for (int round = 0; round < most_rounds && add_hybrid(dosages); ++round) relocate();
    is_rough_ = false;
    const bool has_seen_all =
        fit_->survey.genes[0].per_tree.count() == static_cast<double>(genes_.size());
    if (!has_seen_all || shape(next_) != shape(fit_->tree)) settle(next_, has_seen_all ? 4 : 2);
    Found found{.tree = next_,
                .trust = trust_,
                .is_rooted = is_rooted(),
                .merges_alleles = merges_alleles_};
    if (!problem_.is_outgroup.empty())
      found.misrooted = root_apart(found.tree, problem_.is_outgroup);
    found.doubts = census().doubts(triplets_, dosages);
    return found;
  }

 private:
  [[nodiscard]] Census census() const { return {fit_->tree, fit_->survey, caution_}; }

  [[nodiscard]] bool is_rooted() const {
    return trust_ > least_trust || !problem_.is_outgroup.empty() || problem_.known_tree;
  }

  SubtreeId shape(const Topology& tree) { return tree.subtrees(table_)[tree.root()]; }

  template <class Count>
  [[nodiscard]] LeafCounts by_species(const Count& count) const {
    LeafCounts counts{0};
    for (NameId id = 1; id < names_; ++id) counts.push_back(count(id));
    return counts;
  }

  [[nodiscard]] LeafCounts copies() const {
    return by_species([&](NameId id) { return fit_->tree.copies(id).size(); });
  }

  [[nodiscard]] LeafCounts likely_copies() const {
    return by_species([&](NameId id) { return court_.ranges[id].likely; });
  }

  void start() {
    genes_.clear();
    for (const std::size_t i : sample_) {
      genes_.emplace_back(problem_.genes.trees[i].tree, !problem_.is_marked_unrooted,
                          merges_alleles_, random_);
    }
    settle(joined(by_species([](NameId) { return 1; }), most_joined_genes), 2);
  }

  // Goes on with the better of two trees: the polyploid clades doubled, and one joined anew.
  std::vector<Dosage> place_polyploids() {
    const Census first = census();
    Topology doubled = fit_->tree;
    std::vector<Dosage> dosages;
    // Known polyploids are doubled too where the genes show them.
    const auto has_room = [&](NameId id) { return problem_.copies[id] != 1; };
    for (const auto [top, place] : first.doublings(triplets_, has_room)) {
      doubled.attach(doubled.add_copy(fit_->tree, top), place);
      for (const Node copy : fit_->tree.leaves(top)) dosages.push_back(first.dosage(copy));
    }
    set_ranges(dosages);
    if (likely_copies() == copies()) return {};
    require_size(likely_copies());
    is_rough_ = true;
    settle(doubled, 3);
    doubled = fit_->tree;
    settle(joined(likely_copies(), most_joined_genes), 3);
    keep_better(doubled);
    return dosages;
  }

  void set_ranges(const std::vector<Dosage>& dosages) {
    estimate_ranges(dosages, copies(), court_.ranges);
    for (NameId id = 1; id < names_; ++id) {
      if (const std::uint32_t known = problem_.copies[id])
        court_.ranges[id] = {known, known, known};
    }
  }

  void refine(const std::vector<Dosage>& dosages) {
    improve();
    // If even the species with the fewest genes got a further copy, more were lost than it seemed.
    const LeafCounts before = likely_copies();
    set_ranges(dosages);
    if (likely_copies() != before) restart();
    // Many copies make many local optima. A replicate has no budget for these.
    for (int i = 0; i < most_restarts && court_.effort.budget > full_effort.budget / 2; ++i) {
      if (std::ranges::max(copies()) > 2) restart();
    }
  }

  // A hybrid whose genes are not counted twice shows best once the other events are in place.
  bool add_hybrid(std::vector<Dosage>& dosages) {
    const auto is_open = [&](NameId id) {
      return problem_.copies[id] == 0 && court_.ranges[id].most == 1;
    };
    const std::optional<Doubling> doubling = census().doubling_by_place(triplets_, is_open);
    if (!doubling) return false;
    Topology tree = fit_->tree;
    tree.attach(tree.add_copy(fit_->tree, doubling->top), doubling->place);
    if (tree.leaf_count() > max_inferred_leaves) return false;
    for (const Node copy : fit_->tree.leaves(doubling->top))
      court_.ranges[dosages.emplace_back(census().dosage(copy)).species] = {2, 2, 2};
    settle(tree, 3);
    return true;
  }

  void improve() {
    relocate();
    for (int round = 0; round < most_rounds && grow(); ++round) relocate();
  }

  void restart() {
    require_size(likely_copies());
    const Topology best = fit_->tree;
    settle(joined(likely_copies(), std::min((genes_.size() + 1) / 2, most_joined_genes)), 4);
    improve();
    keep_better(best);
  }

  Topology joined(const LeafCounts& copies, std::size_t gene_count) {
    GeneTrees rooted{problem_.genes.names, {}};
    for (const std::size_t i : random_sample(genes_.size(), gene_count, random_))
      rooted.trees.push_back(sorted_tree(as_network(genes_[i].tree(), rooted.names)));
    rooted.total_weight = static_cast<double>(rooted.trees.size());
    Topology tree = resolved(join_siblings(rooted, copies), random_).tidied();
    if (!problem_.is_outgroup.empty()) root_apart(tree, problem_.is_outgroup);
    return tree;
  }

  void pass(const Topology& topology) {
    const SpeciesTree& tree = fit_.emplace(topology, names_).tree;
    Labeler labeler(tree, problem_.species(), sharing_);
    std::vector<double> odds;
    const double affordable =
        is_rough_ ? rough_pass_work / tree.leaf_count() / tree.leaf_count() : HUGE_VAL;
    for (Gene& gene : genes_) {
      if (static_cast<double>(odds.size()) > affordable) break;
      allow_interrupt();
      Placement at = labeler.place(gene.tree(), random_);
      const Gene::Rooting rooting = gene.draw_root(tree, at, trust_, random_);
      if (rooting.has_moved) at = labeler.place(gene.tree(), random_);
      odds.push_back(rooting.given_odds);
      fit_->survey.add(gene.tree(), at, random_);
    }
    trust_ = estimate_trust(odds);
    sharing_ = census().sharing();
    triplets_.count(fit_->survey.orthologs);
    climb_from(tree);
  }

  void climb_from(const SpeciesTree& tree) {
    next_ = tree;
    if (problem_.known_tree) {
      std::vector<Node> copy;
      for (const NameId id : problem_.known_species)
        copy.push_back(tree.copies(id).size() == 1 ? tree.copies(id)[0] : no_node);
      Triplets insisting = triplets_;
      insisting.insist(*problem_.known_tree, copy);
      climb(next_, insisting, table_, caution_.precision);
    } else {
      climb(next_, triplets_, table_, caution_.precision);
    }
    next_ = next_.tidied();
    if (!problem_.is_outgroup.empty()) root_apart(next_, problem_.is_outgroup);
    if (!is_rooted() && tree.leaf_count() >= names_) root_for_fewest_hybrids(next_, table_);
  }

  void settle(Topology tree, int most_passes) {
    do {
      pass(tree);
    } while (shape(std::exchange(tree, next_)) != shape(next_) && --most_passes > 0);
  }

  Judge judge_of(const Topology& tree, double range_cost) {
    Judge judge(genes_, problem_.species(), sharing_, court_, range_cost, random_);
    judge.hold(tree);
    return judge;
  }

  void keep_better(const Topology& other) {
    Court court{court_.ranges, {3 * court_.effort.sample_size, 0}};
    Judge judge(genes_, problem_.species(), sharing_, court, full_range_cost, random_);
    const double own = judge.hold(fit_->tree);
    if (judge.hold(other) > own) pass(other);
  }

  // Adds the copies that the census asks for, if the judge agrees once the tree has settled.
  bool grow() {
    const Topology before = fit_->tree;
    const auto has_room = [&](NameId id) {
      return fit_->tree.copies(id).size() < court_.ranges[id].most;
    };
    Topology tree = before;
    for (const auto [top, place] : census().doublings(triplets_, has_room))
      tree.attach(tree.add_copy(before, top), place);
    if (tree.size() == before.size() || tree.leaf_count() > max_inferred_leaves) return false;
    settle(tree, 3);
    if (judge_of(before, full_range_cost).prefers(fit_->tree)) return true;
    pass(before);
    return false;
  }

  [[nodiscard]] bool is_in_range() const {
    return copies() == by_species([&](NameId id) {
             return std::clamp<std::size_t>(fit_->tree.copies(id).size(), court_.ranges[id].least,
                                            court_.ranges[id].most);
           });
  }

  void relocate() {
    double range_cost = first_range_cost;
    TriedMoves tried{table_};
    for (int round = 0; round < 3 * most_rounds; ++round) {
      Judge judge = judge_of(fit_->tree, range_cost);
      const SubtreeId before = shape(fit_->tree);
      Topology tree = relocated(fit_->tree, triplets_, judge, tried);
      if (shape(tree) == before && judge.prefers(next_)) tree = next_;
      const bool has_moved = shape(tree) != before;
      if (has_moved) pass(tree);
      if (has_moved && round < most_rounds) continue;
      if (is_in_range()) return;
      range_cost *= 3;
    }
  }

  const Problem& problem_;
  std::size_t names_;
  RandomStream random_;
  Caution caution_;
  SubtreeTable table_;
  std::vector<std::size_t> sample_;
  std::vector<Gene> genes_;
  bool merges_alleles_ = false, is_rough_ = false;
  Court court_;
  double trust_ = 0.9, sharing_ = 0.05;
  // The last pass.
  std::optional<Fit> fit_;
  Triplets triplets_;
  Topology next_;
};

}  // namespace

Found search(const Problem& problem, Seed seed) { return Search(problem, seed).run(); }

}  // namespace mulfold::inference
