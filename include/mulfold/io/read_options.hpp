#pragma once

#include <memory>
#include <string>

#include "mulfold/core/taxa.hpp"
#include "mulfold/io/limits.hpp"
#include "mulfold/io/species.hpp"

namespace mulfold {

struct ReadOptions {
  /// Renames each leaf, if set.
  SpeciesRule species{};
  /// If set, a leaf that it does not list is an error.
  std::shared_ptr<const Taxa> taxa{};
  bool allow_unnamed_leaves = false;
  /// Applies `tidy` to each record.
  bool tidy = false;
  std::size_t max_record_size = default_max_record_size;
};

/// One name on each line. Throws `InputError` for a name that is listed twice.
[[nodiscard]] std::shared_ptr<const Taxa> read_taxa(const std::string& path);

}  // namespace mulfold
