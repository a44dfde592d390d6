#include "distance/metrics.hpp"

namespace mulfold {
namespace {

// Each hybrid gets one more leaf, whose name no record can hold. Paths to that are paths to
// hybrids.
Column<SubtreeId> extended_path_counts(const Network& network, SubtreeTable& table,
                                       ClusterIndex& clusters) {
  if (network.is_tree()) return clusters.add(table, network);
  Column<SubtreeId> ids(network.vertex_count());
  std::vector<SubtreeId> below;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    below.clear();
    if (network.is_leaf(v)) below.push_back(table.add_leaf(network.name(v)));
    for (const Vertex child : network.children(v)) below.push_back(ids[child]);
    if (network.is_hybrid(v)) below.push_back(table.add_leaf("\n"));
    ids[v] = subtree_joining(below, table);
  }
  clusters.extend(table);
  for (SubtreeId& id : ids) id = clusters[id];
  return ids;
}

}  // namespace

extern const MetricDefinition extended_mu_metric{
    "extended-mu", "their numbers of paths to each name and to hybrids", extended_path_counts};

}  // namespace mulfold
