#include "codes/numbered.hpp"

#include "folding/frozen_order.hpp"
#include "mulfold/folding/label.hpp"

namespace mulfold {
namespace {

Vertex first_leaf_name(const Code& code) { return code.kind() == CodeKind::phylo2vec ? 0 : 1; }

// `no_vertex` unless the name is a number of up to nine digits, without leading zeros.
Vertex small_number(std::string_view name) {
  if (name.empty() || name.size() > 9 || (name[0] == '0' && name.size() > 1)) return no_vertex;
  Vertex value = 0;
  for (const char c : name) {
    if (c < '0' || c > '9') return no_vertex;
    value = 10 * value + (c - '0');
  }
  return value;
}

// Succeeds if the leaves are named by consecutive numbers from `first` on.
bool number_by_names(const Network& network, Vertex first, Column<Vertex>& numbers) {
  std::vector<bool> is_taken(network.leaf_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_leaf(v)) continue;
    const Vertex number = small_number(network.name(v)) - first;
    if (number >= is_taken.size() || is_taken[number]) return false;
    is_taken[number] = true;
    numbers[v] = number;
  }
  return true;
}

void list_names(const Network& network, std::span<const Vertex> numbers, Code& code) {
  Column<NameId> ids(network.leaf_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (network.is_leaf(v)) ids[numbers[v]] = network.name_id(v);
  }
  code.set_leaf_names(network.columns().names, std::move(ids));
}

}  // namespace

Column<Vertex> number_vertices(const Network& network, const EncodeOptions& options, Code& code) {
  const bool leaves_may_do = is_flat(code.kind()) && network.is_tree();
  Column<Vertex> numbers(network.vertex_count());
  if (leaves_may_do && !options.taxa && number_by_names(network, first_leaf_name(code), numbers))
    return numbers;

  SubtreeTable table;
  numbers = table.add(network);
  const LeafLabels leaves = label_leaves(table, {.taxa = options.taxa, .renumber = true});
  const bool are_distinct = leaves.classes.size() == network.leaf_count();
  if (leaves_may_do && are_distinct) {
    // Each vertex has a subtree of its own, which then has the vertex's number.
    for (Vertex i = 0; i < leaves.classes.size(); ++i) numbers[leaves.classes[i]] = i;
  } else {
    const Column<Label> labels = label_subtrees(table, leaves);
    for (Vertex& number : numbers) number = static_cast<Vertex>(labels[number]);
    numbers = frozen_numbers(network, numbers);
  }
  if (!leaves.names_are_labels || !are_distinct || first_leaf_name(code) != 1)
    list_names(network, numbers, code);
  return numbers;
}

Column<NameId> name_leaves(const Code& code, Label n, NetworkColumns& columns) {
  if (code.names()) {
    columns.names = code.names();
    return {code.leaf_name_ids().begin(), code.leaf_name_ids().end()};
  }
  Column<std::string_view> names(n);
  std::string digits;
  digits.reserve(n * std::to_string(n).size());
  for (Label i = 0; i < n; ++i) {
    const std::size_t start = digits.size();
    digits += std::to_string(first_leaf_name(code) + i);
    names[i] = std::string_view(digits).substr(start);
  }
  NameTable table;
  table.reserve(n, digits.size());
  Column<NameId> ids(n);
  table.intern_all(names, ids);
  columns.names = table.release();
  return ids;
}

}  // namespace mulfold
