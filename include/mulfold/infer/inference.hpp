#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mulfold/consensus/consensus.hpp"
#include "mulfold/events/event.hpp"

namespace mulfold {

/// The most leaves in an inferred tree. Time and memory are cubic in them.
inline constexpr std::size_t max_inferred_leaves = 500;

/// The support of an answer that the data cannot decide, however often it recurs.
inline constexpr double doubtful_support = 0.5;

struct InferOptions {
  /// These species root the result. A gene tree need not hold them.
  std::vector<std::string> outgroup{};
  /// Known numbers of leaves. 0 removes a species.
  Copies copies{};
  /// The same as chromosome sets: 4 is two copies. An odd number is rounded up.
  Copies ploidy{};
  /// Known relationships of species with one copy. Polytomies leave them open.
  std::optional<Record> species_tree{};
  /// Whether to find the species in the leaves' names, as `with_guessed_species` does.
  bool guess_species = true;
  /// The searches on halves of the genes that give the support.
  std::uint64_t replicates = 20;
  std::uint64_t seed = 1;
  /// 0 is one for each processor. Fewer are used if memory would pass about 2 GB.
  unsigned threads = 0;
  /// Gets the share of the work that is done. Calls do not overlap, but come from any thread.
  std::function<void(double)> progress{};
};

/// A `support` below is `no_value` without replicates. A `doubt` is empty, or says in words why the
/// data cannot decide.
struct InferredSpecies {
  std::string name;
  std::uint64_t copies = 1;
  double support = no_value;
  /// The gene trees that hold it, and its mean number of genes in those.
  std::uint64_t trees = 0;
  double genes_per_tree = 0;
  std::string doubt{};
};

/// A hybrid of the tree's folding. Its support is for a hybrid with these species and as many
/// parents.
struct InferredEvent : Event {
  std::string doubt{};
  /// What the most replicates that disagree have for these species instead, and how many they are.
  std::vector<Event> rival{};
  std::uint64_t rival_replicates = 0;
};

struct Inference {
  /// Binary. An interior vertex is named by its cluster's support, for as many copies as the tree
  /// has, or by its event's if that is lower. Arcs have no lengths.
  Network tree;
  /// False if nothing fixed the root. Support is then for splits.
  bool is_rooted = true;
  std::vector<InferredSpecies> species{};
  std::vector<InferredEvent> events{};
  std::uint64_t inputs = 0, replicates = 0, seed = 0;
};

}  // namespace mulfold
