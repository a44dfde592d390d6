#pragma once

#include "command.hpp"
#include "mulfold/generate/family.hpp"

namespace mulfold::cli {

/// What `count` and `enumerate` both take.
struct FamilyOptions {
  std::string kind;
  NetworkFamily networks;
  std::optional<std::uint64_t> labels;
  bool all_labels = false;
  SearchOptions search;

  void add_to(Command& command);
  /// Throws `Error` for an option of the other kind.
  [[nodiscard]] Family family() const;
};

}  // namespace mulfold::cli
