#include "distance/metrics.hpp"

#include <algorithm>
#include <array>

#include "core/choices.hpp"

namespace mulfold {

extern const MetricDefinition nested_metric, mu_metric, cluster_metric, extended_mu_metric,
    softwired_metric;

// In the order of `Metric`.
constexpr std::array metric_table{&nested_metric, &mu_metric, &cluster_metric, &extended_mu_metric,
                                  &softwired_metric};

SubtreeId subtree_joining(std::span<SubtreeId> parts, SubtreeTable& table) {
  std::sort(parts.begin(), parts.end());
  return parts.size() == 1 ? parts[0] : table.add_interior(parts);
}

const MetricDefinition& definition_of(Metric metric) {
  return *metric_table.at(static_cast<std::size_t>(metric));
}

std::vector<std::string> metric_names() {
  std::vector<std::string> names;
  names.reserve(metric_table.size());
  for (const MetricDefinition* metric : metric_table) names.emplace_back(metric->name);
  return names;
}

std::string_view metric_summary(Metric metric) { return definition_of(metric).summary; }

Metric metric_named(std::string_view name) {
  return choice_named<Metric>(name, metric_names(), "a metric");
}

}  // namespace mulfold
