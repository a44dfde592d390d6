#pragma once

#include "generate/search.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {

struct Effort {
  double steps = 0;
  /// Complete paths.
  double objects = 0;
};

/// Knuth's estimate, from random paths with a fixed seed.
[[nodiscard]] Effort estimate_effort(Search& search);

/// Throws `Error`, with the `advice`, for a run that would take weeks. Warns of a long one.
void require_within_reach(double steps, bool force, std::string_view advice, Notes* notes);

}  // namespace mulfold
