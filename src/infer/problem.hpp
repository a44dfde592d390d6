#pragma once

#include <optional>

#include "consensus/gene_trees.hpp"
#include "infer/topology.hpp"
#include "mulfold/infer/inference.hpp"

namespace mulfold::inference {

/// The inputs and what the user knows, checked, with species as name ids.
struct Problem {
  GeneTrees genes;
  /// By species; 0 is unknown.
  LeafCounts copies;
  /// By species, or empty.
  std::vector<bool> is_outgroup;
  std::optional<Network> known_tree;
  /// For each name of that tree, the species or `no_name`.
  std::vector<NameId> known_species;
  /// The inputs say that their roots mean nothing.
  bool is_marked_unrooted = false;

  [[nodiscard]] const Names& species() const { return *genes.names; }
  [[nodiscard]] NameId find(std::string_view name) const;
};

[[nodiscard]] Problem make_problem(std::vector<Record> records, const InferOptions& options,
                                   Notes* notes);

/// Throws `Error` if a tree with these copies is over the limit.
void require_size(const LeafCounts& copies);

}  // namespace mulfold::inference
