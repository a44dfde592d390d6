#include "mulfold/infer/assign.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "infer/gene_names.hpp"
#include "infer/given_tree.hpp"
#include "infer/sampler.hpp"
#include "mulfold/core/parallel.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace inference {
namespace {

// As its Newick lists them.
std::vector<Vertex> leaves_in_order(const Network& tree) {
  std::vector<Vertex> leaves;
  for (std::vector<Vertex> waiting{tree.root()}; !waiting.empty();) {
    const Vertex v = waiting.back();
    waiting.pop_back();
    if (tree.is_leaf(v)) leaves.push_back(v);
    waiting.insert(waiting.end(), tree.children(v).rbegin(), tree.children(v).rend());
  }
  return leaves;
}

std::vector<Subgenome> subgenomes_of(const SpeciesTree& tree, const Names& species) {
  std::vector<Subgenome> all;
  for (Node copy = 0; copy < tree.leaf_count(); ++copy) {
    const std::vector<Node>& copies = tree.copies(tree.species(copy));
    Subgenome& own = all.emplace_back(Subgenome{std::string(species[tree.species(copy)])});
    own.number += std::ranges::find(copies, copy) - copies.begin();
    own.copies = copies.size();
    for (Node v = copy; own.relatives.empty() && v != tree.root(); v = tree.parent(v)) {
      for (const NameId id : tree.species_below(tree.sibling(v))) {
        if (tree.copies(id).size() == 1) own.relatives.emplace_back(species[id]);
      }
    }
    std::ranges::sort(own.relatives);
  }
  return all;
}

// The likeliest calls first. A copy takes no more genes than it has on average, so that two genes
// that could each be either copy do not both get the first.
std::vector<std::pair<Node, double>> likely_copies(const Network& gene, const SpeciesTree& tree,
                                                   const CopySampler::Chances& chances) {
  struct Option {
    double chance;
    std::size_t gene;
    Node copy;
  };
  std::vector<Option> options;
  std::vector<double> room(tree.leaf_count(), 0);
  for (Vertex v = 0, leaf = 0; v < gene.vertex_count(); ++v) {
    if (!gene.is_leaf(v)) continue;
    for (std::size_t i = 0; const Node copy : tree.copies(gene.name_id(v)))
      room[copy] += options.emplace_back(Option{chances[leaf][i++], leaf, copy}).chance;
    ++leaf;
  }
  std::ranges::stable_sort(options, std::greater(), &Option::chance);
  std::vector<std::pair<Node, double>> calls(chances.size(), {no_node, 0});
  for (const bool needs_room : {true, false}) {
    for (const auto [chance, leaf, copy] : options) {
      if (calls[leaf].first != no_node || (needs_room && room[copy] < 0.25 && chance < 0.6))
        continue;
      calls[leaf] = {copy, std::round(1000 * chance) / 1000};
      room[copy] -= 1;
    }
  }
  return calls;
}

void explain(const Assignment& result, Notes* notes) {
  std::map<std::string, std::uint64_t> strangers;
  for (std::size_t i = 0; i < result.calls.size(); ++i) {
    for (const GeneCall& call : result.calls[i]) {
      if (call.subgenome == no_vertex)
        ++strangers[std::string(result.species[i].network.name(call.leaf))];
    }
  }
  if (!strangers.empty()) {
    add_warning(notes, "",
                "the tree lacks " + counted(strangers.size(), "species", "species") + ", such as " +
                    cite(strangers.begin()->first) + ", whose genes get no copy");
  }
  std::uint64_t genes = 0, sure = 0;
  for (const Subgenome& each : result.subgenomes) {
    if (each.copies == 1) continue;
    genes += each.genes;
    sure += each.sure_genes;
  }
  add_hint(notes, "",
           std::to_string(sure) + " of " + counted(genes, "gene") +
               " of polyploids have a probability of 0.9 or more; " + spell::option("by", "copy") +
               " gives each copy's relatives");
}

}  // namespace
}  // namespace inference

Assignment assign(std::vector<Record> genes, const Network& given, const AssignOptions& options,
                  Notes* notes) {
  using namespace inference;
  const GivenTree known_tree(given, notes);
  const SpeciesTree& tree = known_tree.tree;
  const Names& names = *known_tree.names;
  Assignment result{.subgenomes = subgenomes_of(tree, names),
                    .genes = {},
                    .species = named_by_species(genes, known_tree.species, notes),
                    .calls = {}};
  result.genes = std::move(genes);
  std::vector<CopySampler::Input> inputs;
  std::vector<std::pair<std::size_t, std::vector<Vertex>>> origins;
  for (std::size_t i = 0; i < result.species.size(); ++i) {
    const Record& record = result.species[i];
    std::vector<GeneCall>& calls = result.calls.emplace_back();
    for (const Vertex v : leaves_in_order(record.network)) calls.push_back({v});
    KnownGenes known = known_tree.known_genes(record.network);
    if (!known.tree) continue;
    inputs.push_back({*known.tree, record.rooted != false});
    origins.emplace_back(i, std::move(known.leaves));
  }
  if (inputs.empty()) {
    throw Error("no gene has a species of the tree, such as " + cite(names[1]) + "; give " +
                spell::option("species") + " or " + spell::option("map"));
  }
  CopySampler sampler(tree, names);
  sampler.learn(inputs, options.seed, thread_count(options.threads));
  const auto take = [&](std::size_t i, const CopySampler::Chances& chances) {
    const auto likely = likely_copies(inputs[i].tree, tree, chances);
    const std::vector<Vertex>& leaves = origins[i].second;
    for (GeneCall& call : result.calls[origins[i].first]) {
      const auto found = std::ranges::lower_bound(leaves, call.leaf);
      if (found == leaves.end() || *found != call.leaf) continue;
      std::tie(call.subgenome, call.probability) = likely[found - leaves.begin()];
      ++result.subgenomes[call.subgenome].genes;
      result.subgenomes[call.subgenome].sure_genes += call.probability >= sure_probability ? 1 : 0;
    }
    if (options.progress)
      options.progress(static_cast<double>(i + 1) / static_cast<double>(inputs.size()));
  };
  sampler.sample(inputs, options.seed, thread_count(options.threads), take);
  explain(result, notes);
  return result;
}

}  // namespace mulfold
