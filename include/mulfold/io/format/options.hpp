#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/record.hpp"
#include "mulfold/core/taxa.hpp"
#include "mulfold/edit/prune.hpp"
#include "mulfold/edit/reroot.hpp"
#include "mulfold/edit/species.hpp"
#include "mulfold/io/tables.hpp"

namespace mulfold {

/// The program that is to open the output.
enum class Program : std::uint8_t { any, phylonetworks, phylonet, dendroscope, icytree, ape };

/// The records to drop from the start of each input: a number, or else a share, rounded down.
/// A share needs a first pass over a file, and keeps a pipe in memory.
struct Burnin {
  std::uint64_t records = 0;
  double share = 0;

  /// `100`, `25%` or `0.25`, in linear time. Throws `Error` for anything else.
  static Burnin parse(std::string_view text);
};

/// A record's leaves are named; then it is pruned, rooted, collapsed and tidied. Leaves of the
/// outgroup are pruned only after they have rooted it.
struct ReadOptions {
  std::size_t max_record_size = default_max_record_size;
  Burnin burnin{};
  /// Renames each leaf, if set.
  SpeciesRule species{};
  /// If set, a leaf that it does not list is an error.
  std::shared_ptr<const Taxa> taxa{};
  bool allow_unnamed_leaves = false;
  /// Applies `root_by`, if not empty.
  std::vector<std::string> outgroup{};
  /// Applies `note_if_unrooted`.
  bool expects_root = false;
  /// Applies `tidy`.
  bool tidy = false;
  /// With more than one, a second thread decompresses, and looks up a large Newick record's names.
  unsigned threads = 1;
  /// A record that cannot be read gives a warning, and no error.
  bool skip_invalid = false;
  /// If `species` is not set, names the leaves as `with_guessed_species` does. That needs a first
  /// pass over all files, and keeps their leaves' names, and a pipe, in memory.
  bool guess_species = false;
  /// A leaf keeps its name if the guess, or a rule that this library made, misses it.
  bool keep_unmapped = false;
  /// The annotation or field that is the support, in place of the usual ones.
  std::string support_key{};
  /// Applies `root_by`, unless it is `none`.
  RootRule root = RootRule::none;
  /// Applies `prune`. After the last record, a warning lists the names that no record had.
  Selection selection{};
  /// Applies `collapse`, which spares a root that was just set.
  CollapseOptions collapse{};
  /// Sets `Record::genes` if leaves are renamed, at the cost of parsing twice.
  bool keeps_genes = false;
};

}  // namespace mulfold
