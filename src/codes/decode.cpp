#include <algorithm>

#include "codes/tree_of_blocks.hpp"
#include "core/trusted_network.hpp"
#include "mulfold/codes/encode.hpp"

namespace mulfold {
namespace {

// Returns the name of each leaf, and sets the table.
Column<NameId> name_leaves(const LabeledBlocks& labeled, NetworkColumns& columns) {
  const Code& code = labeled.blocks.code();
  if (code.names()) {
    columns.names = code.names();
    return {code.leaf_name_ids().begin(), code.leaf_name_ids().end()};
  }
  const Label n = labeled.n;
  Column<std::string_view> names(n);
  std::string digits;
  digits.reserve(n * std::to_string(n).size());
  for (Label label = 1; label <= n; ++label) {
    const std::size_t start = digits.size();
    digits += std::to_string(label);
    names[label - 1] = std::string_view(digits).substr(start);
  }
  NameTable table;
  table.reserve(n, digits.size());
  Column<NameId> ids(n);
  table.intern_all(names, ids);
  columns.names = table.release();
  return ids;
}

// Label x is vertex x - 1.
Network network_of_labels(const LabeledBlocks& labeled, bool parallel_arcs) {
  const auto& [n, blocks] = labeled;
  NetworkColumns columns;
  columns.reserve(n + blocks.size(), blocks.code().all_labels().size());
  for (const NameId name : name_leaves(labeled, columns)) columns.add_vertex(name);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    Label last = 0;
    for (const Label label : blocks[i]) {
      if (parallel_arcs || label != last) columns.add_arc(label - 1);
      last = label;
    }
    columns.add_vertex();
  }
  return TrustedNetwork::network(std::move(columns), n);
}

Network tree_of_labels(const LabeledBlocks& labeled) {
  NetworkColumns columns;
  build_tree(labeled, name_leaves(labeled, columns), columns);
  const auto leaves = columns.name.size() - std::ranges::count(columns.name, no_name);
  return TrustedNetwork::tree(std::move(columns), leaves);
}

// |P| + 1
void require_tree_fits(const DistinctBlocks& blocks, std::uint64_t max_size) {
  Count size(1);
  for (std::size_t i = 0; i < blocks.size(); ++i) size.add(blocks.count(i), blocks[i].size());
  const std::uint64_t most = std::min<std::uint64_t>(max_size, max_network_size);
  if (size <= Count(most)) return;
  throw Error("the tree would have " + cite_count(size) + " vertices, more than --max-size " +
              std::to_string(most) + "; --folded gives its folding without building it");
}

void warn_of_merged_children(const DistinctBlocks& blocks, Notes* notes) {
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (std::ranges::adjacent_find(blocks[i]) == blocks[i].end()) continue;
    return add_warning(notes, "repeated child",
                       "a block repeats a label, and the quotient keeps only one of the identical "
                       "children, so encoding will not give this partition back");
  }
}

}  // namespace

Network decode(const Code& code, const DecodeOptions& options, Notes* notes) {
  const bool is_partition = code.kind() == CodeKind::partition;
  if (options.folded && !is_partition) throw Error("--folded is for partitions only");
  const auto outcome = label_blocks(code);
  if (const auto* fault = std::get_if<CodeFault>(&outcome)) {
    const bool is_of_tree = is_partition || code.kind() == CodeKind::matching;
    throw CodeError("this " + std::string(name_of(code.kind())) +
                        (code.has_gaps() ? " cannot be decoded: "
                         : is_of_tree    ? " belongs to no tree: "
                                         : " belongs to no network: ") +
                        fault->text,
                    fault->block);
  }
  const auto& labeled = std::get<LabeledBlocks>(outcome);
  if (options.folded) warn_of_merged_children(labeled.blocks, notes);
  if (is_partition && !options.folded) require_tree_fits(labeled.blocks, options.max_size);
  const bool repeats_a_label = code.all_labels().size() != labeled.blocks.max_label();
  const bool is_tree = !repeats_a_label || (is_partition && !options.folded);
  return is_tree ? tree_of_labels(labeled) : network_of_labels(labeled, !options.folded);
}

}  // namespace mulfold
