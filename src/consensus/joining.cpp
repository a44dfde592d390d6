// The consensus grows from its leaves, as a forest of parts with copy numbers. Each step joins the
// two parts that are most often siblings, given how often each is there at all, and shrinks those
// cherries in the gene trees. A tip whose sibling was lost then stands for the joined part, so a
// large clade is recognized even if no gene tree has all of it.
#include <algorithm>
#include <numeric>

#include "consensus/cherries.hpp"
#include "consensus/copy_evidence.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold {
namespace {

constexpr std::uint64_t most_joined_leaves = 20'000;

// A pair with less than this share of the usual strength is taken for noise.
constexpr double noise_strength = 0.4;
// A reading of a cherry counts if it is at least this likely, compared with the likeliest.
constexpr double plausible_reading = 0.25;
// A tip with less than this share of its part's leaves may be a misplaced gene.
constexpr double stray_size = 0.34;

// A part of the forest that a tip may stand for.
struct Reading {
  Part part;
  double chance;
};

struct PartState {
  std::uint32_t size = 1;
  // Copies that have no parent yet.
  std::uint32_t free = 0;
  // What its tips stand for now. The chances add up to 1.
  std::vector<Reading> readings{};
  // The weight of the tips that stand for one free copy.
  double presence = 0;
};

using PartPair = std::pair<Part, Part>;

class SiblingJoiner {
 public:
  SiblingJoiner(const GeneTrees& genes, const LeafCounts& copies)
      : genes_(genes),
        cherries_(genes),
        evidence_(genes, copies),
        leaf_parts_(static_cast<Part>(copies.size())) {
    forest_.names = genes.names;
    parts_.emplace_back();
    for (NameId name = 1; name < copies.size(); ++name) {
      forest_.add_vertex(name);
      parts_.push_back({.free = copies[name], .readings = {{name, 1}}});
    }
    estimate_duplication();
  }

  Network run() {
    while (true) {
      do weigh_pairs();
      while (shrink_by([&](const Cherries::Kind& kind) { return explanation(kind); }));
      const auto best = std::max_element(pairs_.begin(), pairs_.end(),
                                         [&](auto& a, auto& b) { return rank(a) < rank(b); });
      if (best == pairs_.end() || rank(*best) <= 0) break;
      join(*best);
    }
    for (Part part = 1; part < parts_.size(); ++part) {
      for (std::uint32_t i = 0; i < parts_[part].free; ++i) forest_.add_arc(part - 1);
    }
    forest_.add_vertex();
    return unfold(Network(std::move(forest_)));
  }

 private:
  // How often two parts are siblings.
  struct Evidence {
    PartPair parts;
    double weight = 0;
  };

  // Names with one copy show how often a gene is duplicated within its species.
  void estimate_duplication() {
    double twins = 0, tips = 0;
    for (const Cherries::Kind& kind : cherries_.kinds()) {
      if (kind.first == kind.second && parts_[kind.first].free == 1) twins += kind.weight;
    }
    for (Part part = 1; part < leaf_parts_; ++part) {
      if (parts_[part].free == 1) tips += cherries_.tips(part);
    }
    duplication_ = tips > 0 ? twins / tips : 0;
  }

  [[nodiscard]] std::uint32_t most_joins(PartPair pair) const {
    const std::uint32_t free = std::min(parts_[pair.first].free, parts_[pair.second].free);
    return pair.first == pair.second ? free / 2 : free;
  }

  template <class Visit>
  void each_reading(const Cherries::Kind& kind, Visit visit) const {
    for (const Reading& a : parts_[kind.first].readings) {
      for (const Reading& b : parts_[kind.second].readings) {
        visit(PartPair(std::minmax(a.part, b.part)), a.chance * b.chance);
      }
    }
  }

  [[nodiscard]] double likeliest(const Cherries::Kind& kind) const {
    double most = 0;
    each_reading(kind, [&](PartPair, double chance) { most = std::max(most, chance); });
    return most;
  }

  Evidence& evidence(PartPair pair) {
    const auto fresh = static_cast<std::uint32_t>(pairs_.size());
    const std::uint32_t id =
        pair_index_.find_or_add(pair_hash(pair.first, pair.second), fresh,
                                [&](auto old) { return pairs_[old].parts == pair; });
    return id == fresh ? pairs_.emplace_back(Evidence{pair}) : pairs_[id];
  }

  void weigh_pairs() {
    allow_interrupt();
    for (PartState& part : parts_) part.presence = 0;
    for (Part tip = 1; tip < parts_.size(); ++tip) {
      for (const auto [part, chance] : parts_[tip].readings) {
        parts_[part].presence += chance * std::max(cherries_.tips(tip), 0.0) / parts_[part].free;
      }
    }
    pairs_.clear();
    pair_index_ = {};
    pair_index_.reserve(cherries_.kinds().size());
    for (const Cherries::Kind& kind : cherries_.kinds()) {
      each_reading(kind, [&](PartPair pair, double chance) {
        if (most_joins(pair) == 0) return;
        // Two halves of one rearranged copy are no sign of two copies side by side.
        evidence(pair).weight +=
            chance * (pair.first == pair.second ? kind.overlapping : kind.weight);
      });
    }
    for (auto& [pair, weight] : pairs_) {
      if (pair.first != pair.second || pair.first >= leaf_parts_) continue;
      weight -= duplication_ * parts_[pair.first].presence * parts_[pair.first].free;
    }
  }

  // The weight of cherries that one true pair would give.
  [[nodiscard]] double expected(PartPair pair) const {
    const auto [rarer, commoner] =
        std::minmax(parts_[pair.first].presence, parts_[pair.second].presence);
    return std::max(rarer * std::min(1.0, commoner / genes_.total_weight), 1e-9);
  }

  // About the number of copies of the pair, less what rearrangements take.
  [[nodiscard]] double strength(const Evidence& pair) const {
    return pair.weight / expected(pair.parts);
  }

  // One more tree against each pair keeps rare parts from winning by chance.
  [[nodiscard]] double rank(const Evidence& pair) const {
    return pair.weight / (expected(pair.parts) + genes_.total_weight / genes_.sample_size());
  }

  [[nodiscard]] double usual_strength() const { return strength_sum_ / strength_count_; }

  [[nodiscard]] double completeness(Part tip) const {
    double share = 0;
    for (const auto [part, chance] : parts_[tip].readings) {
      share += chance * parts_[tip].size / parts_[part].size;
    }
    return share;
  }

  // The part that a cherry is a damaged copy of, unless it is evidence for a join to come.
  Part explanation(const Cherries::Kind& kind) {
    if (const auto known = joined_.find({kind.first, kind.second}); known != joined_.end()) {
      return known->second;
    }
    Reading common{no_part, 0};
    each_reading(kind, [&](PartPair pair, double chance) {
      if (pair.first == pair.second && chance > common.chance) common = {pair.first, chance};
    });
    Part result = common.part;
    if (result == no_part) {
      const double first = completeness(kind.first), second = completeness(kind.second);
      if (std::min(first, second) >= stray_size) return no_part;
      result = first < second ? kind.second : kind.first;
    }
    const double least = plausible_reading * likeliest(kind);
    each_reading(kind, [&](PartPair pair, double chance) {
      if (chance < least || most_joins(pair) == 0) return;
      if (strength(evidence(pair)) >= noise_strength * usual_strength()) result = no_part;
    });
    return result;
  }

  template <class Into>
  bool shrink_by(Into into) {
    std::vector<Part> parts;
    for (const Cherries::Kind& kind : cherries_.kinds()) parts.push_back(into(kind));
    if (std::ranges::all_of(parts, [](Part part) { return part == no_part; })) return false;
    cherries_.shrink(parts);
    return true;
  }

  Part joined_part(PartPair pair) {
    const auto [entry, is_new] = joined_.emplace(pair, static_cast<Part>(parts_.size()));
    if (is_new) {
      parts_.push_back({.size = parts_[pair.first].size + parts_[pair.second].size});
      forest_.add_arc(pair.first - 1);
      forest_.add_arc(pair.second - 1);
      forest_.add_vertex();
    }
    return entry->second;
  }

  static void add_reading(std::vector<Reading>& readings, Reading added) {
    const auto known = std::ranges::find(readings, added.part, &Reading::part);
    if (known == readings.end()) return readings.push_back(added);
    known->chance += added.chance;
  }

  // Gives `used` copies of `child` to `parent`. Of their tips, the share `alone` has no sibling.
  void hand_over(Part child, std::uint32_t used, double alone, Part parent) {
    const std::uint32_t left = parts_[child].free -= used;
    const double share = left == 0 ? 1 : used * alone / (used * alone + left);
    for (PartState& tip : parts_) {
      const auto old = std::ranges::find(tip.readings, child, &Reading::part);
      if (old == tip.readings.end()) continue;
      const double moved = old->chance * share;
      old->chance -= moved;
      if (left == 0) tip.readings.erase(old);
      add_reading(tip.readings, {parent, moved});
    }
  }

  [[nodiscard]] bool reads_as(const Cherries::Kind& kind, PartPair pair) const {
    double chance = 0;
    each_reading(kind, [&](PartPair each, double its) { chance += each == pair ? its : 0; });
    return chance > 0 && chance >= likeliest(kind);
  }

  [[nodiscard]] std::uint32_t copies_of(PartPair pair) const {
    if (most_joins(pair) == 1) return 1;
    std::vector<std::uint32_t> seen(evidence_.size(), 0);
    for (const Cherries::Kind& kind : cherries_.kinds()) {
      if (reads_as(kind, pair)) cherries_.count(kind, seen);
    }
    std::vector<NameId> names;
    for (Part leaf = 1; leaf < leaf_parts_; ++leaf) {
      const auto is_in_pair = [&](Reading each) {
        return each.part == pair.first || each.part == pair.second;
      };
      if (std::ranges::any_of(parts_[leaf].readings, is_in_pair)) names.push_back(leaf);
    }
    return evidence_.copies(names, seen, most_joins(pair), usual_strength());
  }

  void join(Evidence best) {
    const PartPair pair = best.parts;
    const std::uint32_t copies = copies_of(pair);
    strength_sum_ += std::min(1.0, strength(best) / copies);
    ++strength_count_;
    const Part parent = joined_part(pair);
    shrink_by([&](const Cherries::Kind& kind) { return reads_as(kind, pair) ? parent : no_part; });
    const auto alone = [&](Part part) {
      return std::clamp(1 - best.weight / (copies * parts_[part].presence), 0.02, 1.0);
    };
    if (pair.first == pair.second) {
      hand_over(pair.first, 2 * copies, alone(pair.first), parent);
    } else {
      for (const Part child : {pair.first, pair.second})
        hand_over(child, copies, alone(child), parent);
    }
    if (parts_[parent].free == 0) add_reading(parts_[parent].readings, {parent, 1});
    parts_[parent].free += copies;
  }

  const GeneTrees& genes_;
  Cherries cherries_;
  CopyEvidence evidence_;
  Part leaf_parts_;
  std::vector<PartState> parts_;
  // Part p is vertex p - 1.
  NetworkColumns forest_;
  std::map<PartPair, Part> joined_;
  std::vector<Evidence> pairs_;
  detail::HashIndex pair_index_;
  double duplication_ = 0;
  double strength_sum_ = 1, strength_count_ = 1;
};

}  // namespace

Network join_siblings(const GeneTrees& genes, const LeafCounts& copies) {
  const std::uint64_t leaves = std::accumulate(copies.begin(), copies.end(), std::uint64_t{0});
  if (leaves > most_joined_leaves) {
    throw Error("the consensus would have " + std::to_string(leaves) +
                " leaves, and joining takes at most " + std::to_string(most_joined_leaves) +
                "; if the leaves are genes, give their species with " + spell::option("species") +
                " or " + spell::option("map") + ", and otherwise use " +
                spell::option("method", "greedy"));
  }
  const auto is_binary = [](const GeneTree& gene) {
    return gene.tree.vertex_count() == 2 * gene.tree.leaf_count() - 1;
  };
  if (std::ranges::all_of(genes.trees, is_binary))
    return sorted_tree(SiblingJoiner(genes, copies).run()).tree;
  // A polytomy is split in the order of its names, so that order must not be the alphabet's.
  const std::vector<NameId> order = names_by_place(genes);
  std::vector<NameId> rank(order.size());
  LeafCounts ranked_copies;
  for (NameId i = 0; i < order.size(); ++i) {
    rank[order[i]] = i;
    ranked_copies.push_back(copies[order[i]]);
  }
  GeneTrees ranked = genes;
  for (GeneTree& gene : ranked.trees) gene.tree = renamed_tree(gene.tree, rank).tree;
  return renamed_tree(SiblingJoiner(ranked, ranked_copies).run(), order).tree;
}

}  // namespace mulfold
