#pragma once

#include <span>

#include "mulfold/core/result_table.hpp"
#include "mulfold/infer/inference.hpp"

namespace mulfold {

/// The species' MUL-tree from gene trees, which may be unrooted and have lost, duplicated and
/// misplaced genes. The result depends on neither the threads nor the order of the records.
///
/// Each search takes time linear in the genes and cubic in the result's leaves. Throws `Error` for
/// fewer than three species, options that contradict each other or the inputs, an unnamed leaf, and
/// more than `max_inferred_leaves`.
[[nodiscard]] Inference infer(std::vector<Record> records, const InferOptions& options = {},
                              Notes* notes = nullptr);

/// The tree of one replicate, counted from 0. It is one search, linear in the genes, and throws as
/// `infer`.
[[nodiscard]] Network infer_replicate(std::vector<Record> records, std::uint64_t index,
                                      const InferOptions& options = {});

/// `infer`, with the trees that `infer_replicate` gave, perhaps on other machines. It is one
/// search, linear in the genes, and also throws if they have other species.
[[nodiscard]] Inference infer_with_replicates(std::vector<Record> records,
                                              std::span<const Network> replicates,
                                              const InferOptions& options = {},
                                              Notes* notes = nullptr);

/// A row for each species, in linear time.
[[nodiscard]] ResultTable table_of(const std::vector<InferredSpecies>& species);

/// A row for each event, in linear time.
[[nodiscard]] ResultTable table_of(const std::vector<InferredEvent>& events);

}  // namespace mulfold
