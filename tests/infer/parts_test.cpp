// The fast parts of inference, against their definitions.
#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "infer/climb.hpp"
#include "infer/copy_ranges.hpp"
#include "infer/gene.hpp"
#include "infer/logarithm.hpp"
#include "infer/survey.hpp"

namespace mulfold::inference {
namespace {

using NodeSet = std::set<Node>;

std::shared_ptr<const Names> numbered_species(NameId count) {
  NameTable names;
  for (NameId id = 1; id <= count; ++id) names.intern("s" + std::to_string(id));
  return names.release();
}

// Leaf i has the i-th species given.
Topology random_topology(const std::vector<NameId>& species, RandomStream& random) {
  Topology tree;
  std::vector<Node> parts;
  parts.reserve(species.size());
  for (const NameId id : species) parts.push_back(tree.add_leaf(id));
  for (; parts.size() > 1; parts.pop_back()) {
    std::swap(parts[random.below(parts.size())], parts.back());
    Node& other = parts[random.below(parts.size() - 1)];
    other = tree.join(other, parts.back());
  }
  return tree;
}

std::vector<NameId> some_species(NameId all, std::size_t count, RandomStream& random) {
  std::vector<NameId> species;
  for (const std::size_t i : random_sample(all, count, random)) species.push_back(i + 1);
  return species;
}

std::vector<NodeSet> species_sets(const Topology& tree) {
  std::vector<NodeSet> sets;
  for (const Node v : tree.postorder()) {
    const std::vector<NameId> below = tree.species_below(v);
    sets.emplace_back(below.begin(), below.end());
  }
  return sets;
}

bool has_triplet(const std::vector<NodeSet>& sets, NameId a, NameId b, NameId c) {
  return sets.back().contains(c) && std::ranges::any_of(sets, [&](const NodeSet& set) {
           return set.contains(a) && set.contains(b) && !set.contains(c);
         });
}

// Gene trees with each species at most once, counted on a tree with one leaf for each.
struct Counted {
  static constexpr NameId species_count = 7;
  RandomStream random;
  std::shared_ptr<const Names> names = numbered_species(species_count);
  SpeciesTree tree{random_topology(some_species(species_count, species_count, random), random),
                   names->size()};
  std::vector<std::vector<NodeSet>> genes;
  Triplets triplets;

  Counted(std::uint64_t seed, int gene_count) : random(Seed{seed}) {
    Labeler labeler(tree, *names, 0.1);
    Survey survey(tree);
    for (int i = 0; i < gene_count; ++i) {
      const Topology gene =
          random_topology(some_species(species_count, 1 + random.below(9), random), random);
      survey.add(gene, labeler.place(gene, random), random);
      genes.push_back(species_sets(gene));
    }
    triplets.count(survey.orthologs);
  }

  [[nodiscard]] double count(NameId a, NameId b, NameId c) const {
    return static_cast<double>(
        std::ranges::count_if(genes, [&](const auto& sets) { return has_triplet(sets, a, b, c); }));
  }

  [[nodiscard]] double score(const Topology& other) const {
    const std::vector<NodeSet> sets = species_sets(other);
    double sum = 0;
    for (NameId a = 1; a <= species_count; ++a) {
      for (NameId b = 1; b < a; ++b) {
        for (NameId c = 1; c <= species_count; ++c)
          sum += has_triplet(sets, a, b, c) ? count(a, b, c) : 0;
      }
    }
    return sum;
  }
};

TEST(Inference, CountsTripletsAsTheDefinitionDoes) {
  // More genes than one byte counts.
  const Counted counted(1, 600);
  const SpeciesTree& tree = counted.tree;
  for (Node a = 0; a < tree.leaf_count(); ++a) {
    for (Node b = 0; b < a; ++b) {
      for (Node c = 0; c < b; ++c) {
        const NameId x = tree.species(a), y = tree.species(b), z = tree.species(c);
        EXPECT_EQ(
            counted.triplets.resolutions({a}, {b}, {c}),
            (std::array{counted.count(x, y, z), counted.count(x, z, y), counted.count(y, z, x)}));
      }
    }
  }
}

TEST(Inference, NoRegraftBeatsTheClimb) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    Counted counted(seed, 8);
    Topology top = counted.tree;
    climb(top, counted.triplets, species_table(*counted.names), 1);
    const double best = counted.score(top);
    EXPECT_GT(best, counted.score(counted.tree));
    for (Node v = 0; v < top.size(); ++v) {
      if (v == top.root()) continue;
      Topology pruned = top;
      pruned.prune(v);
      for (const Node place : pruned.postorder()) {
        Topology moved = pruned;
        moved.graft(v, place);
        EXPECT_LE(counted.score(moved), best);
      }
    }
  }
}

// Than and Nakhleh (2009): the maximal clades of genes within each cluster, less one.
TEST(Inference, TheMisfitIsTheNumberOfExtraLineages) {
  RandomStream random(Seed{2});
  const auto names = numbered_species(9);
  for (int trial = 0; trial < 50; ++trial) {
    const SpeciesTree tree(random_topology(some_species(9, 9, random), random), names->size());
    const Topology gene = random_topology(some_species(9, 2 + random.below(8), random), random);
    int extra = 0;
    for (Node v = 0; v < tree.root(); ++v) {
      const auto is_within = [&](Node u) {
        return u != no_node && std::ranges::includes(tree.species_below(v), gene.species_below(u));
      };
      int lineages = 0;
      for (Node u = 0; u < gene.size(); ++u) lineages += is_within(u) && !is_within(gene.parent(u));
      extra += std::max(lineages - 1, 0);
    }
    const Placement at = Labeler(tree, *names, 0.1).place(gene, random);
    EXPECT_EQ(least_misfit(tree, gene, at, 0.1, random), extra);
  }
}

TEST(Inference, ATreeFitsItselfWhicheverCopiesItHas) {
  RandomStream random(Seed{3});
  const auto names = numbered_species(6);
  int exact = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const Topology gene = random_topology({1, 2, 3, 4, 5, 5, 6, 6, 6}, random);
    const SpeciesTree tree(gene, names->size());
    const Placement at = Labeler(tree, *names, 0.002).place(gene, random);
    exact += least_misfit(tree, gene, at, 0.002, random) == 0;
  }
  EXPECT_GE(exact, 90);
}

TEST(Inference, RerootingKeepsTheSplits) {
  RandomStream random(Seed{4});
  const auto splits = [](const Topology& tree) {
    std::set<NodeSet> all;
    const std::vector<NodeSet> sets = species_sets(tree);
    for (const NodeSet& set : sets) {
      NodeSet rest = sets.back();
      std::erase_if(rest, [&](Node id) { return set.contains(id); });
      all.insert(std::min(set, rest));
    }
    return all;
  };
  const Topology tree = random_topology(some_species(12, 12, random), random);
  for (Node v = 0; v < tree.root(); ++v) {
    Topology rooted = tree;
    rooted.reroot(v);
    EXPECT_EQ(rooted.parent(v), rooted.root());
    EXPECT_EQ(splits(rooted), splits(tree));
  }
}

TEST(Inference, DosagesGiveTheirCopies) {
  std::vector<CopyRange> ranges(4);
  const auto likely = [&](double retention, std::array<double, 3> means) {
    std::vector<Dosage> dosages;
    for (NameId id = 1; id < 4; ++id) dosages.push_back({id, means[id - 1], 0.01, retention, true});
    estimate_ranges(dosages, LeafCounts(4, 1), ranges);
    return std::array{ranges[1].likely, ranges[2].likely, ranges[3].likely};
  };
  EXPECT_EQ(likely(1, {2, 3, 9}), (std::array{2U, 3U, 9U}));
  EXPECT_EQ(ranges[3].most, 9U);
  EXPECT_EQ(likely(0.5, {1.5, 2, 2.4}), (std::array{2U, 3U, 4U}));
}

TEST(Inference, TheLogarithmIsTheSystems) {
  for (const double x : {1e-200, 0.002, 0.3, 0.999, 1.0, 1.99, 2.0, 12345.0})
    EXPECT_NEAR(logarithm(x), std::log(x), 2e-6);
}

}  // namespace
}  // namespace mulfold::inference
