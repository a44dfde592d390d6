#pragma once

#include <functional>
#include <span>

#include "mulfold/core/record.hpp"
#include "mulfold/core/result_table.hpp"

namespace mulfold {

/// A call with this probability or more counts as sure.
inline constexpr double sure_probability = 0.9;

struct AssignOptions {
  std::uint64_t seed = 1;
  /// 0 is one for each processor.
  unsigned threads = 0;
  /// Gets the share of the work that is done. Calls do not overlap, but come from any thread.
  std::function<void(double)> progress{};
};

/// A leaf of the species' MUL-tree.
struct Subgenome {
  std::string species;
  /// From 1, in the order in which the tree's Newick lists the species' leaves.
  std::uint32_t number = 1, copies = 1;
  /// The nearest species that have one copy, sorted.
  std::vector<std::string> relatives{};
  /// The genes that it got, and the sure ones among them.
  std::uint64_t genes = 0, sure_genes = 0;

  /// `Triticum_2`, or the species if it has one copy. Linear time.
  [[nodiscard]] std::string name() const;
};

struct GeneCall {
  Vertex leaf;
  /// An index of `Assignment::subgenomes`, or `no_vertex` if the tree lacks the gene's species.
  std::uint32_t subgenome = no_vertex;
  double probability = no_value;
};

struct Assignment {
  std::vector<Subgenome> subgenomes;
  /// The gene trees as they were given, and each with its leaves named by species.
  std::vector<Record> genes, species;
  /// For each gene tree, in the order of its Newick.
  std::vector<std::vector<GeneCall>> calls;
};

/// Gives each gene a copy of its species in `tree`; a network is unfolded. Species are those of
/// `Record::genes`, or else found as `with_guessed_species` does, or at either end of the names.
/// Time is linear in the genes, and the result does not depend on the threads. Throws `Error` for a
/// gene tree with a hybrid or an unnamed leaf, if no gene has a species of the tree, and above
/// `max_inferred_leaves`.
[[nodiscard]] Assignment assign(std::vector<Record> genes, const Network& tree,
                                const AssignOptions& options = {}, Notes* notes = nullptr);

/// A row for each gene of the gene trees from `begin` up to `end`, or the last. Linear time.
[[nodiscard]] ResultTable gene_table(const Assignment& assignment, std::size_t begin = 0,
                                     std::size_t end = SIZE_MAX);

/// A row for each subgenome, in linear time.
[[nodiscard]] ResultTable subgenome_table(const Assignment& assignment);

/// The gene trees with their leaves named by subgenome, without the genes below
/// `least_probability`. Linear time. Throws `Error` if two subgenomes have the same name.
[[nodiscard]] std::vector<Record> renamed_by_subgenome(const Assignment& assignment,
                                                       double least_probability = 0,
                                                       Notes* notes = nullptr);

/// Constant time. Throws `Error` unless these wishes for the output go together.
void validate_assignment_output(bool is_by_copy, bool renames, double least_probability);

}  // namespace mulfold
