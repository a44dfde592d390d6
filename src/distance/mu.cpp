#include "distance/metrics.hpp"

namespace mulfold {

extern const MetricDefinition mu_metric{
    "mu", "their numbers of paths to each name",
    [](const Network& network, SubtreeTable& table, ClusterIndex& clusters) {
      return clusters.add(table, network);
    }};

}  // namespace mulfold
