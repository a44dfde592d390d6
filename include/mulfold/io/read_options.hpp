#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/taxa.hpp"
#include "mulfold/io/limits.hpp"
#include "mulfold/io/source.hpp"
#include "mulfold/io/species.hpp"

namespace mulfold {

/// The records to drop from the start of each input: a number, or else a share, rounded down.
/// A share needs a first pass over a file, and keeps a pipe in memory.
struct Burnin {
  std::uint64_t records = 0;
  double share = 0;

  /// `100`, `25%` or `0.25`. Throws `Error` for anything else.
  static Burnin parse(std::string_view text);
};

/// The steps apply in the order of these members.
struct ReadOptions {
  std::size_t max_record_size = default_max_record_size;
  Burnin burnin{};
  /// Renames each leaf, if set.
  SpeciesRule species{};
  /// If set, a leaf that it does not list is an error.
  std::shared_ptr<const Taxa> taxa{};
  bool allow_unnamed_leaves = false;
  /// Applies `reroot`, if not empty.
  std::vector<std::string> outgroup{};
  /// Gives a hint for a root with three children, unless the record is marked `[&R]`.
  bool expects_root = false;
  /// Applies `tidy`.
  bool tidy = false;
  /// With more than one, a large Newick record has its names looked up on a second thread.
  unsigned threads = 1;
};

/// One name on each line. Throws `InputError` for a name that is listed twice.
[[nodiscard]] std::shared_ptr<const Taxa> read_taxa(const Input& input, Notes* notes = nullptr);

}  // namespace mulfold
