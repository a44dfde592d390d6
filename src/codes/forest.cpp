#include <algorithm>

#include "codes/distinct_blocks.hpp"
#include "codes/numbered.hpp"
#include "core/trusted_network.hpp"
#include "mulfold/codes/encode.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/edit/edit.hpp"

// A vertex above all roots would be labeled last, and so changes no other label. That lets both
// directions run the algorithms for trees, with the roots as one more block.

namespace mulfold {
namespace {

Code with_first_blocks(const Code& code, std::size_t count, CodeKind kind) {
  Code copy(kind, code.order());
  copy.reserve(count + 1, code.all_labels().size() + code.roots().size());
  for (std::size_t i = 0; i < count; ++i) copy.add_block(code.block(i), code.count(i));
  copy.set_leaf_names(code.names(), {code.leaf_name_ids().begin(), code.leaf_name_ids().end()});
  if (code.has_gaps()) copy.mark_gaps();
  return copy;
}

// Otherwise the roots would not be the last block.
void require_last_root(const Code& code) {
  if (code.roots().empty())
    refuse_code(code, code_fault(code, "roots", {}, "no field roots=... lists their labels"));
  for (std::size_t i = 0; i < code.size() && !code.has_gaps(); ++i) {
    if (code.block(i).back() < code.roots().back()) continue;
    refuse_code(code, code_fault(code, "roots", i,
                                 "it holds " + std::to_string(code.block(i).back()) +
                                     ", but no root has a larger label"));
  }
}

void require_forest_fits(const Code& code, std::uint64_t max_size) {
  Count size(code.roots().size());
  for (std::size_t i = 0; i < code.size(); ++i) size.add(code.count(i), code.block(i).size());
  const std::uint64_t most = std::min<std::uint64_t>(max_size, max_network_size - 1);
  if (size <= Count(most)) return;
  throw Error("the forest would have " + cite_count(size) + " vertices, more than " +
              spell::option("max-size", std::to_string(most)));
}

// `all` is in postorder. Each tree gets only its own names, since writers look at a whole table.
Network tree_between(const NetworkColumns& all, Vertex first, Vertex root) {
  NetworkColumns columns;
  NameTable names;
  Vertex leaves = 0;
  for (Vertex v = first; v <= root; ++v) {
    for (Arc arc = all.first_arc[v]; arc < all.first_arc[v + 1]; ++arc)
      columns.add_arc(all.head[arc] - first);
    columns.add_vertex(names.intern((*all.names)[all.name[v]]));
    leaves += all.name[v] == no_name ? 0 : 1;
  }
  columns.names = names.release();
  return TrustedNetwork::tree(std::move(columns), leaves);
}

}  // namespace

Code encode_forest(std::span<const Network> trees, const EncodeOptions& options, Notes* notes) {
  const Code joined = encode(forest(trees), CodeKind::partition, options, notes);
  Code code = with_first_blocks(joined, joined.size() - 1, CodeKind::forest);
  code.set_roots(joined.block(joined.size() - 1));
  return code;
}

std::vector<Network> decode_forest(const Code& code, std::uint64_t max_size) {
  if (code.kind() != CodeKind::forest) throw Error("this is not the code of a forest");
  require_last_root(code);
  Code joined = with_first_blocks(code, code.size(), CodeKind::partition);
  joined.add_block(code.roots());
  auto outcome = label_blocks(joined);
  if (auto* fault = std::get_if<CodeFault>(&outcome)) {
    if (fault->block == code.size()) fault->block.reset();
    refuse_code(code, *fault);
  }
  require_forest_fits(code, max_size);
  const auto& blocks = std::get<DistinctBlocks>(outcome);
  NetworkColumns all;
  build_tree(blocks, name_leaves(code, blocks.leaf_count(), all), all);
  std::vector<Network> trees;
  Vertex first = 0;
  for (const Vertex root : std::span(all.head).last(code.roots().size()))
    trees.push_back(tree_between(all, std::exchange(first, root + 1), root));
  return trees;
}

bool is_side_by_side(const Place& last, const Place& next) {
  return last.position.line == next.position.line && last.position.column < next.position.column &&
         last.file == next.file;
}

}  // namespace mulfold
