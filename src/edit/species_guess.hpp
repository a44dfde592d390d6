#pragma once

#include <vector>

#include "mulfold/edit/species.hpp"

namespace mulfold {

/// The names of the leaves of many records, which is all that a guess at their species needs.
struct LeafCensus {
  NameTable table;
  /// The distinct names of each record.
  std::vector<std::vector<NameId>> records;
  bool has_repeat_in_a_record = false;

  void add(const Network& network);
};

/// The rule for `with_guessed_species`, or none if the names are species.
[[nodiscard]] SpeciesRule guess_species(const LeafCensus& census, bool keeps_unmapped,
                                        Notes* notes);

}  // namespace mulfold
