#pragma once

#include "core/cluster_index.hpp"
#include "mulfold/distance/profiles.hpp"

namespace mulfold {

struct MetricDefinition {
  std::string_view name;
  /// What it matches vertices by.
  std::string_view summary;
  /// The network's multiset, in any order. All networks of a comparison share the two tables.
  Column<SubtreeId> (*multiset)(const Network&, SubtreeTable&, ClusterIndex&);
};

/// A subtree with the leaves of all `parts`, which must be one or more. Sorts them.
SubtreeId subtree_joining(std::span<SubtreeId> parts, SubtreeTable& table);

[[nodiscard]] const MetricDefinition& definition_of(Metric metric);

}  // namespace mulfold
