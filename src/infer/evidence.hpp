#pragma once

#include <optional>

#include "mulfold/infer/assign.hpp"
#include "mulfold/infer/inference.hpp"

namespace mulfold::inference {

/// What single gene trees say about an event.
struct Evidence {
  /// The gene trees with a sure gene from each parent, and from two parents or more.
  std::vector<std::uint64_t> by_parent{};
  std::uint64_t from_several = 0;
  /// The event as it is when one parent moves by one arc, where that fits the genes best.
  std::optional<Event> neighbor{};
  /// Of a sample of the gene trees, those that need fewer extra lineages then, and more.
  std::uint64_t compared = 0, for_neighbor = 0, against_neighbor = 0;
};

/// One for each event. The genes must have been assigned on the result's tree.
[[nodiscard]] std::vector<Evidence> evidence_for(const Inference& result,
                                                 const Assignment& assignment, unsigned threads);

}  // namespace mulfold::inference
