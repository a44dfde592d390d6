#include "io/nexus/taxa_block.hpp"

#include <algorithm>
#include <vector>

#include "core/text.hpp"

namespace mulfold {

void TaxaBlock::add_leaves(const Network& network) {
  std::vector<std::string_view> leaves;
  leaves.reserve(network.leaf_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (network.is_leaf(v) && network.name_id(v) != no_name) leaves.push_back(network.name(v));
  }
  std::vector<NameId> ids(leaves.size());
  names_.intern_all(leaves, ids);
}

std::string TaxaBlock::text() const {
  std::vector<std::string_view> numbers, words;
  for (NameId id = 1; id < names_.names().size(); ++id) {
    const std::string_view name = names_.names()[id];
    (std::ranges::all_of(name, is_digit) ? numbers : words).push_back(name);
  }
  if (numbers.empty()) return "";
  // The names 1 to n are then also their own positions.
  std::ranges::sort(numbers, {},
                    [](std::string_view name) { return std::pair(name.size(), name); });
  std::string block =
      "BEGIN TAXA;\n  DIMENSIONS NTAX=" + std::to_string(numbers.size() + words.size()) +
      ";\n  TAXLABELS";
  for (const auto* names : {&numbers, &words}) {
    for (const std::string_view name : *names) block += ' ' + newick_name(name, Quoting::nexus);
  }
  return block + ";\nEND;\n";
}

}  // namespace mulfold
