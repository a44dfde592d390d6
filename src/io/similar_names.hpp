#pragma once

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// Warns of the first two leaf names that differ only in case, or in blank against underscore.
void warn_of_similar_names(const Network& network, Notes* notes);

}  // namespace mulfold
