#include <algorithm>

#include "codes/distinct_blocks.hpp"
#include "codes/numbered.hpp"
#include "core/trusted_network.hpp"

namespace mulfold {
namespace {

// Block i is that of label n + 1 + i, as written. Returns n.
Label require_sequence(const Code& code) {
  if (auto fault = find_gap(code, "gap-less")) refuse_code(code, *fault);
  const Label largest = code.size() == 0 ? 0 : std::ranges::max(code.all_labels());
  if (code.size() > largest) {
    refuse_code(code, code_fault(code, "leaves", code.size() - 1,
                                 "the largest label is " + std::to_string(largest) + ", and " +
                                     counted(code.size(), "block") + " leave none for a leaf"));
  }
  const Label n = largest + 1 - code.size();
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code.count(i) != Count(1))
      refuse_code(code, code_fault(code, "count", i, "a sequence writes each repeat out"));
    if (code.block(i).back() <= n + i) continue;
    refuse_code(code, code_fault(code, "order", i,
                                 "with " + counted(n, "leaf", "leaves") + " it has label " +
                                     std::to_string(n + i + 1) + ", so it cannot hold " +
                                     std::to_string(code.block(i).back())));
  }
  if (auto fault = find_wrong_names(code, n)) refuse_code(code, *fault);
  return n;
}

}  // namespace

void add_sequence(const Network& network, std::span<const Vertex> numbers, Code& code) {
  Column<Vertex> vertices(numbers.size());
  for (Vertex v = 0; v < numbers.size(); ++v) vertices[numbers[v]] = v;
  code.reserve(network.vertex_count() - network.leaf_count(), network.arc_count());
  std::vector<Label> block;
  for (const Vertex v : std::span(vertices).subspan(network.leaf_count())) {
    block.clear();
    for (const Vertex child : network.children(v)) block.push_back(Label{numbers[child]} + 1);
    code.add_block(block);
  }
}

Network decode_sequence(const Code& code) {
  const Label n = require_sequence(code);
  NetworkColumns columns;
  columns.reserve(n + code.size(), code.all_labels().size());
  for (const NameId name : name_leaves(code, n, columns)) columns.add_vertex(name);
  for (std::size_t i = 0; i < code.size(); ++i) {
    for (const Label label : code.block(i)) columns.add_arc(label - 1);
    columns.add_vertex();
  }
  if (columns.head.size() < columns.name.size()) return TrustedNetwork::tree(std::move(columns), n);
  return TrustedNetwork::network(std::move(columns), n);
}

}  // namespace mulfold
