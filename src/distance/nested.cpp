#include "distance/metrics.hpp"

namespace mulfold {

extern const MetricDefinition nested_metric{
    "nested", "all that is below them",
    [](const Network& network, SubtreeTable& table, ClusterIndex&) { return table.add(network); }};

}  // namespace mulfold
