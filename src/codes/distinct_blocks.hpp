#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mulfold/codes/code.hpp"
#include "mulfold/core/network.hpp"

// The steps that Algorithm 2, Theorem 4.3 and the conditions on covers share.

namespace mulfold {

/// A fault whose text is `condition ... fails at block ...: cause`.
[[nodiscard]] CodeFault code_fault(const Code& code, std::string_view condition,
                                   std::optional<std::size_t> block, const std::string& cause);

/// A count for a message. A very long one is cut short.
[[nodiscard]] std::string cite_count(const Count& count);

/// A fault unless the labels are 1..m for some m, and the code is not marked as made with gaps.
/// Memory follows the number of labels, not their size.
[[nodiscard]] std::optional<CodeFault> find_gap(const Code& code, std::string_view condition);

/// A fault if the code lists names, and not n of them.
[[nodiscard]] std::optional<CodeFault> find_wrong_names(const Code& code, Label n);

/// The distinct blocks F_1..F_k of a code without gaps, each with the sum of its counts.
/// Once they are in the order of their labels, block i, from 0, is that of label n + 1 + i.
class DistinctBlocks {
 public:
  /// Starts in `antilex` order. The code must outlive this.
  explicit DistinctBlocks(const Code& code);

  [[nodiscard]] const Code& code() const { return *code_; }
  [[nodiscard]] std::uint32_t size() const { return positions_.size(); }
  [[nodiscard]] Block operator[](std::size_t i) const { return code_->block(positions_[i]); }
  [[nodiscard]] const Count& count(std::size_t i) const {
    return sums_.empty() ? code_->count(positions_[i]) : sums_[positions_[i]];
  }
  /// max(P), or 0 if there are no blocks.
  [[nodiscard]] Label max_label() const { return max_label_; }
  /// n. Each block takes one label, and only the root's is in no block.
  [[nodiscard]] Label leaf_count() const { return max_label_ + 1 - size(); }

  /// Block `order[i]` becomes block i.
  void reorder(std::span<const std::uint32_t> order);

  [[nodiscard]] CodeFault fault(std::string_view condition, std::size_t i,
                                const std::string& cause) const {
    return code_fault(*code_, condition, positions_[i], cause);
  }

  /// A fault unless max(F_i) <= n + i - 1 for all i.
  [[nodiscard]] std::optional<CodeFault> find_early_block(std::string_view condition) const;

  /// A fault unless P(n + i) = Pi(F_i) for i < k, and Pi(F_k) = 1.
  [[nodiscard]] std::optional<CodeFault> find_wrong_count(std::string_view condition) const;

 private:
  void sort_and_merge();
  [[nodiscard]] std::optional<std::size_t> first_wrong_count() const;

  const Code* code_;
  /// Where each block first occurs in the code.
  Column<std::uint32_t> positions_;
  /// By position. Empty unless a block is written more than once.
  std::vector<Count> sums_;
  Label max_label_ = 0;
};

/// The blocks in the order of their labels: Algorithm 2 on distinct blocks instead of vertices,
/// adapted to refuse a code that belongs to nothing (Remark 3.4). O(m log m) for m labels, and an
/// addition of counts for each.
[[nodiscard]] std::variant<DistinctBlocks, CodeFault> label_blocks(const Code& code);

/// Gives `tree` the vertices and arcs of the tree with these labeled blocks, in postorder and in
/// linear time. Leaf x gets the name `leaf_names[x - 1]`. The tree must fit a network.
void build_tree(const DistinctBlocks& blocks, std::span<const NameId> leaf_names,
                NetworkColumns& tree);

}  // namespace mulfold
