#pragma once

#include "mulfold/edit/species.hpp"

namespace mulfold::inference {

/// The gene trees with their leaves named by species, and the same vertices as `genes` have then.
/// Unless those kept both names, it finds a rule that gives the `known` species.
[[nodiscard]] std::vector<Record> named_by_species(std::vector<Record>& genes,
                                                   const NameTable& known, Notes* notes);

}  // namespace mulfold::inference
