#include "core/record.hpp"

#include <algorithm>

#include "mulfold/core/spelling.hpp"

namespace mulfold {

namespace {

bool has_leaf_outside_hybrids(const Network& network) {
  if (network.is_tree()) return true;
  std::vector<bool> reaches_leaf(network.vertex_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    reaches_leaf[v] =
        !network.is_hybrid(v) &&
        (network.is_leaf(v) || std::ranges::any_of(network.children(v), [&](Vertex child) -> bool {
           return reaches_leaf[child];
         }));
  }
  return reaches_leaf.back();
}

}  // namespace

void note_if_unrooted(const Record& record, Notes* notes) {
  // If every leaf lies below a hybrid, no outgroup could give another root.
  if (!record.looks_unrooted() || !has_leaf_outside_hybrids(record.network)) return;
  add_hint(notes, "looks unrooted",
           std::string(record.network.out_degree(record.network.root()) == 3
                           ? "the root has three children, which usually means an unrooted tree"
                           : "the tree is marked as unrooted") +
               "; the result depends on the root, and " + spell::option("outgroup") + " sets it");
}

Record with_network(Record record, Network network) {
  const bool was_unrooted = record.looks_unrooted();
  record.network = std::move(network);
  if (record.looks_unrooted() != was_unrooted) record.rooted = !was_unrooted;
  return record;
}

}  // namespace mulfold
