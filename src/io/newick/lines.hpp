#pragma once

#include "io/format/format.hpp"

// What a line among Newick records is, when it does not simply start with `(`. Lines come trimmed.

namespace mulfold {

/// How many more parentheses the text opens than it closes.
[[nodiscard]] std::ptrdiff_t open_parentheses(std::string_view text);

/// Where a tree starts on a line: at its first word, or after a short lead such as `tree1 = `.
/// `npos` if the line is other text.
[[nodiscard]] std::size_t find_tree_on_line(std::string_view line);

/// The tree at the end of a line such as `g1,"(a,b);"`, as R and spreadsheets write it, or nothing.
[[nodiscard]] std::string_view quoted_tree_in(std::string_view line);

/// Whether there is a tree anywhere in the text. Words in parentheses are none.
[[nodiscard]] bool holds_tree(std::string_view text);

/// The name in a lead such as `OG0000001: `, or nothing.
[[nodiscard]] std::string_view locus_in(std::string_view lead);

/// The trees of a line such as `A; B;`, each with its `;`. None if it is anything else.
[[nodiscard]] std::vector<std::string_view> row_of_leaves(std::string_view line);

/// Whether a log writes the network before this line again.
[[nodiscard]] bool is_repeat_in_log(std::string_view line);

/// PhyloNet's `Rank = 0; Size = 3; ... MAP = -7.1:(...); ...`.
[[nodiscard]] bool is_rank_line(std::string_view line);

/// A note that the text at `begin` was passed over, which says so if it held a tree.
[[nodiscard]] Piece skipped_remark(std::string_view text, std::size_t begin);

/// A hint that annotations outside any tree were dropped, if `text` has any.
void note_annotations_in(std::string_view text, std::size_t begin, std::vector<Piece>& pieces);

}  // namespace mulfold
