#include "mulfold/io/json.hpp"

namespace mulfold {
namespace {

void list_leaves_below(const Network& tree, Vertex top, JsonWriter& json) {
  for (std::vector<Vertex> waiting{top}; !waiting.empty();) {
    const Vertex v = waiting.back();
    waiting.pop_back();
    waiting.insert(waiting.end(), tree.children(v).rbegin(), tree.children(v).rend());
    if (tree.is_leaf(v)) json.value(tree.name(v));
  }
}

}  // namespace

void write_consensus_json(const Consensus& result, std::size_t inputs, std::string& out) {
  JsonWriter json(out, "consensus");
  json.text("newick", to_newick(result.tree))
      .text("method", consensus_method_names()[static_cast<std::size_t>(result.method)])
      .integer("inputs", inputs)
      .integer("undecided", result.undecided);
  json.member("copies").object([&] {
    for (const auto& [name, count] : result.copies) json.integer(name, count);
  });
  json.member("clusters").list(result.clusters, [&](const ClusterSupport& cluster) {
    json.object([&] {
      json.member("names").list([&] { list_leaves_below(result.tree, cluster.vertices[0], json); });
      json.member("support").values(cluster.support);
    });
  });
  json.close();
}

}  // namespace mulfold
