#include "io/edge_writer.hpp"

#include "mulfold/io/json.hpp"
#include "mulfold/io/tsv.hpp"

namespace mulfold {
namespace {

// A name is its vertex's id if it is plain and unique. Other ids are `_1`, `_2`, ...
std::vector<std::string> vertex_ids(const Network& network) {
  std::vector<Vertex> uses(network.names().size());
  for (const NameId name : network.columns().name) ++uses[name];
  std::vector<std::string> ids(network.vertex_count());
  std::size_t made = 0;
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    const std::string_view name = network.name(v);
    const bool is_plain =
        !name.empty() && name.find_first_of("_#") != 0 && !name.starts_with("sep=") &&
        name.find_first_of(" (),;[") == std::string_view::npos && tsv_field(name) == name;
    ids[v] = is_plain && uses[network.name_id(v)] == 1 ? std::string(name)
                                                       : '_' + std::to_string(++made);
  }
  return ids;
}

}  // namespace

void write_edges(const Record& record, std::string& out, bool lengths) {
  const Network& network = record.network;
  const std::vector<std::string> ids = vertex_ids(network);
  const std::string ending = std::to_string(record.number) + '\t' + tsv_field(record.name) + '\n';
  const auto add_row = [&](const std::string& parent, Vertex child, const ArcValues& values) {
    out += parent + '\t' + ids[child] + '\t' + tsv_field(network.name(child)) + '\t';
    for (const double value : {lengths ? values.length : no_value, values.support, values.gamma}) {
      out += (has_value(value) ? json_number(value) : "") + '\t';
    }
    out += ending;
  };
  const ArcValues& of_root = network.root_values();
  if (network.arc_count() == 0 || !network.name(network.root()).empty() ||
      (lengths && has_value(of_root.length)) || has_value(of_root.support) ||
      has_value(of_root.gamma)) {
    add_row("", network.root(), of_root);
  }
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc)
      add_row(ids[v], network.head(arc), network.values(arc));
  }
}

}  // namespace mulfold
