#include <algorithm>

#include "codes/distinct_blocks.hpp"
#include "codes/numbered.hpp"
#include "core/trusted_network.hpp"
#include "mulfold/codes/encode.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

// Label x is vertex x - 1.
Network network_of_labels(const DistinctBlocks& blocks, bool parallel_arcs) {
  const Label n = blocks.leaf_count();
  NetworkColumns columns;
  columns.reserve(n + blocks.size(), blocks.code().all_labels().size());
  for (const NameId name : name_leaves(blocks.code(), n, columns)) columns.add_vertex(name);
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

Network tree_of_labels(const DistinctBlocks& blocks) {
  NetworkColumns columns;
  build_tree(blocks, name_leaves(blocks.code(), blocks.leaf_count(), columns), columns);
  const auto leaves = columns.name.size() - std::ranges::count(columns.name, no_name);
  return TrustedNetwork::tree(std::move(columns), leaves);
}

// |P| + 1
void require_tree_fits(const DistinctBlocks& blocks, std::uint64_t max_size) {
  Count size(1);
  for (std::size_t i = 0; i < blocks.size(); ++i) size.add(blocks.count(i), blocks[i].size());
  const std::uint64_t most = std::min<std::uint64_t>(max_size, max_network_size);
  if (size <= Count(most)) return;
  throw Error("the tree would have " + cite_count(size) + " vertices, more than " +
              spell::option("max-size", std::to_string(most)) + "; " + spell::flag("folded") +
              " gives its folding without building it");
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

void refuse_code(const Code& code, const CodeFault& fault) {
  const CodeKind kind = code.kind();
  const std::string subject = is_flat(kind)              ? "vector"
                              : kind == CodeKind::forest ? "code"
                                                         : std::string(name_of(kind));
  const bool is_of_tree =
      kind == CodeKind::partition || kind == CodeKind::matching || kind == CodeKind::phylo2vec;
  throw CodeError("this " + subject +
                      (code.has_gaps()            ? " cannot be decoded: "
                       : kind == CodeKind::forest ? " belongs to no forest: "
                       : is_of_tree               ? " belongs to no tree: "
                                                  : " belongs to no network: ") +
                      fault.text,
                  fault.block);
}

Network decode(const Code& code, const DecodeOptions& options, Notes* notes) {
  const bool is_partition = code.kind() == CodeKind::partition;
  if (options.folded && !is_partition)
    throw Error(spell::flag("folded") + " is for partitions only");
  if (code.kind() == CodeKind::forest) {
    if (code.roots().size() > 1) throw Error("this forest is several trees; use decode_forest");
    return decode_forest(code, options.max_size)[0];
  }
  if (code.kind() == CodeKind::sequence) return decode_sequence(code);
  if (is_flat(code.kind())) return decode_flat(code);
  const auto outcome = label_blocks(code);
  if (const auto* fault = std::get_if<CodeFault>(&outcome)) refuse_code(code, *fault);
  const auto& blocks = std::get<DistinctBlocks>(outcome);
  if (options.folded) warn_of_merged_children(blocks, notes);
  if (is_partition && !options.folded) require_tree_fits(blocks, options.max_size);
  const bool repeats_a_label = code.all_labels().size() != blocks.max_label();
  const bool is_tree = !repeats_a_label || (is_partition && !options.folded);
  return is_tree ? tree_of_labels(blocks) : network_of_labels(blocks, !options.folded);
}

}  // namespace mulfold
