#include "infer/gene_names.hpp"

#include <algorithm>

#include "consensus/gene_trees.hpp"
#include "core/record.hpp"
#include "mulfold/edit/edit.hpp"

namespace mulfold::inference {
namespace {

std::vector<Record> renamed_by(std::vector<Record> genes, const SpeciesRule& rule) {
  for (Record& record : genes) {
    record.network = at_place_of(record, [&] {
      return rename_leaves(record.network, [&](std::string_view name) { return rule(name, {}); });
    });
  }
  return genes;
}

bool are_all_known(const std::vector<Record>& records, const NameTable& known) {
  return std::ranges::all_of(records, [&](const Record& record) {
    const Network& tree = record.network;
    for (Vertex v = 0; v < tree.vertex_count(); ++v) {
      if (tree.is_leaf(v) && !known.find(tree.name(v))) return false;
    }
    return true;
  });
}

template <class Work>
std::optional<std::vector<Record>> if_it_works(const Work& work) {
  try {
    return work();
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

std::vector<Record> named_by_species(std::vector<Record>& genes, const NameTable& known,
                                     Notes* notes) {
  for (const Record& record : genes) {
    at_place_of(record, [&] {
      if (!record.network.is_tree()) throw Error("a gene tree cannot have a hybrid");
      if (leaf_counts(record.network)[no_name] > 0) throw Error("a gene has no name");
    });
  }
  if (std::ranges::any_of(genes, [](const Record& record) { return record.genes != nullptr; })) {
    std::vector<Record> species = genes;
    for (std::size_t i = 0; i < genes.size(); ++i) {
      if (!genes[i].genes) continue;
      species[i].network = genes[i].genes->by_species;
      genes[i].network = genes[i].genes->by_gene;
    }
    return species;
  }
  if (are_all_known(genes, known)) return genes;
  Notes of_guess;
  const auto guessed = if_it_works([&] { return with_guessed_species(genes, &of_guess); });
  if (!guessed || !are_all_known(*guessed, known)) {
    std::vector<std::string> species;
    for (NameId id = 1; id < known.names().size(); ++id) species.emplace_back(known.names()[id]);
    if (auto listed = if_it_works([&] { return renamed_by(genes, species_from_list(species)); })) {
      add_hint(notes, "", "took the species of the tree that each gene's name starts or ends with");
      return *listed;
    }
  }
  // This throws the guess's error.
  if (!guessed) return with_guessed_species(genes, notes);
  if (notes != nullptr) notes->insert(notes->end(), of_guess.begin(), of_guess.end());
  return *guessed;
}

}  // namespace mulfold::inference
