#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/codes/count.hpp"
#include "mulfold/core/column.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/names.hpp"
#include "mulfold/folding/ordering.hpp"

namespace mulfold {

enum class CodeKind : std::uint8_t {
  /// The blocks of a tree, with their counts (section 3). A network stands for its unfolding.
  partition,
  /// The blocks of a labelable network (section 6).
  cover,
  /// The blocks of a binary tree without repeated names.
  matching,
  /// A cover, written as rows of one length.
  vector,
  /// The blocks of any network, in which each vertex has a label of its own.
  sequence,
  /// How to build a binary network: where each leaf goes, and which arcs each reticulation joins.
  steps,
  /// A binary tree without repeated names, as the package `phylo2vec` writes it.
  phylo2vec,
  /// The blocks of several trees with their counts, and the labels of their roots.
  forest,
};

/// Whether codes of this kind have entries instead of blocks. Constant time.
[[nodiscard]] constexpr bool is_flat(CodeKind kind) {
  return kind == CodeKind::steps || kind == CodeKind::phylo2vec;
}

/// These take constant time. `code_kind_named` throws `Error` for a name that is not listed.
[[nodiscard]] CodeKind code_kind_named(std::string_view name);
[[nodiscard]] std::vector<std::string> code_kind_names();
[[nodiscard]] std::string_view name_of(CodeKind kind);

/// `dict` for a matching, as Diaconis and Holmes have it, and otherwise `antilex`. Constant time.
[[nodiscard]] Ordering default_order(CodeKind kind);

/// Blocks of labels, and what else is needed to get a tree or network back from them. Whether
/// there is one is for `why_not` and `decode` to say.
///
/// Invariants:
/// - A block is not empty, and its labels are positive and ascending. Its count is positive.
/// - Blocks stay in the order in which they were added, and may repeat.
/// - Leaf names are not empty. They are distinct, except in a sequence or steps.
/// - A flat code has no blocks, and any other no entries. Only a forest has roots.
class Code {
 public:
  /// Without an ordering it has the kind's default.
  explicit Code(CodeKind kind, const std::optional<Ordering>& order = {})
      : kind_(kind), order_(order ? *order : default_order(kind)) {}

  /// Linear time.
  void reserve(std::size_t blocks, std::size_t labels);

  /// Sorts the k labels, in O(k log k). Throws `Error` for none, for a label or count of 0, and
  /// if the code is flat.
  void add_block(std::span<const Label> labels, Count count = Count(1));

  /// Names the leaves, in the order of their labels. Linear time. Throws `Error` for a name that
  /// is empty, repeated, or holds a line break or a zero byte.
  void set_leaf_names(std::span<const std::string_view> names);

  /// The same from a table, and linear in it. Throws `Error` for an unknown, 0 or repeated id.
  void set_leaf_names(std::shared_ptr<const Names> names, Column<NameId> ids);

  /// Constant time. Throws `Error` unless the code is flat.
  void set_entries(Column<std::uint32_t> entries);

  /// Sorts the k labels, in O(k log k). Throws `Error` for a 0, and unless the code is a forest.
  void set_roots(std::span<const Label> labels);

  void set_order(Ordering order) { order_ = std::move(order); }
  void mark_gaps() { has_gaps_ = true; }

  [[nodiscard]] CodeKind kind() const { return kind_; }
  [[nodiscard]] const Ordering& order() const { return order_; }
  /// Whether it was made from leaf labels with gaps, so that it cannot be decoded.
  [[nodiscard]] bool has_gaps() const { return has_gaps_; }

  /// The number of blocks, whatever their counts.
  [[nodiscard]] std::uint32_t size() const { return starts_.size() - 1; }
  [[nodiscard]] Block block(std::size_t i) const {
    return {labels_.data() + starts_[i], starts_[i + 1] - starts_[i]};
  }
  [[nodiscard]] const Count& count(std::size_t i) const {
    return i < counts_.size() ? counts_[i] : one_;
  }
  /// Every block, end to end.
  [[nodiscard]] std::span<const Label> all_labels() const { return labels_; }
  /// The size of the largest block.
  [[nodiscard]] std::size_t width() const { return width_; }

  [[nodiscard]] std::span<const std::uint32_t> entries() const { return entries_; }
  /// The label of each tree's root, ascending.
  [[nodiscard]] Block roots() const { return roots_; }

  /// In the order of the leaves' labels. Empty if each leaf is named by its label.
  [[nodiscard]] std::span<const NameId> leaf_name_ids() const { return leaf_name_ids_; }
  /// Null if each leaf is named by its label.
  [[nodiscard]] const std::shared_ptr<const Names>& names() const { return names_; }

 private:
  CodeKind kind_;
  Ordering order_;
  bool has_gaps_ = false;
  Column<Label> labels_;
  Column<std::uint32_t> starts_{0};
  /// Blocks beyond its end occur once.
  std::vector<Count> counts_;
  Count one_{1};
  std::size_t width_ = 0;
  std::shared_ptr<const Names> names_;
  Column<NameId> leaf_name_ids_;
  Column<std::uint32_t> entries_;
  Column<Label> roots_;
};

/// Why a code lacks a property.
struct CodeFault {
  /// A short name, such as `gap-less`, `count`, `EP1` or `EC4`.
  std::string condition;
  /// The position of the block at fault, if one is.
  std::optional<std::size_t> block;
  /// For the user. It names the condition and shows the block.
  std::string text;
};

/// A code that belongs to no tree or network.
class CodeError : public Error {
 public:
  CodeError(const std::string& message, std::optional<std::size_t> block)
      : Error(message), block_(block) {}

  [[nodiscard]] std::optional<std::size_t> block() const { return block_; }

 private:
  std::optional<std::size_t> block_;
};

}  // namespace mulfold
