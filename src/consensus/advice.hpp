#pragma once

#include <span>

#include "consensus/gene_trees.hpp"

// What a user should know about the inputs. Each takes one pass over them.

namespace mulfold {

/// Warns if the leaves seem to be named by genes. If joining them would be slow, it throws `Error`
/// instead, so that nobody waits for the advice.
void advise_on_names(const GeneTrees& genes, ConsensusMethod method, Notes* notes);

void advise_on_roots(std::span<const Record> records, Notes* notes);

/// Points to `infer` if the inputs' leaves are far from the chosen ones.
void advise_on_loss(const GeneTrees& genes, const LeafCounts& copies, Notes* notes);

}  // namespace mulfold
