#include "mulfold/compare/consensus.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold {
namespace {

void write_cluster_json(const Network& tree, const ClusterSupport& cluster, std::string& out) {
  out += "{\"names\":[";
  std::vector<Vertex> waiting{cluster.vertices[0]};
  while (!waiting.empty()) {
    const Vertex v = waiting.back();
    waiting.pop_back();
    waiting.insert(waiting.end(), tree.children(v).rbegin(), tree.children(v).rend());
    if (!tree.is_leaf(v)) continue;
    write_json_string(tree.name(v), out);
    out += waiting.empty() ? ']' : ',';
  }
  out += ",\"support\":[";
  for (const double support : cluster.support) out += json_number(support) + ',';
  out.back() = ']';
  out += '}';
}

}  // namespace

void write_consensus_json(const Consensus& result, std::size_t inputs, std::string& out) {
  JsonObject object(out, "consensus");
  object.text("newick", to_newick(result.tree))
      .text("method", consensus_method_names()[static_cast<std::size_t>(result.method)])
      .integer("inputs", inputs)
      .integer("undecided", result.undecided);
  object.key("copies") += '{';
  for (const auto& [name, count] : result.copies) {
    write_json_string(name, out);
    out += ':' + std::to_string(count) + ',';
  }
  out.back() = '}';
  object.array("clusters", result.clusters.size(), [&](std::size_t i, std::string& text) {
    write_cluster_json(result.tree, result.clusters[i], text);
  });
  object.close();
}

}  // namespace mulfold
