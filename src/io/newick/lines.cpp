#include "io/newick/lines.hpp"

#include <algorithm>

#include "io/text/annotations.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

std::size_t end_of_first_name(std::string_view text) {
  static constexpr ByteSet ends_name = ByteSet("(),;[").and_blanks();
  return std::min(is_quote(text[0]) ? end_of_quote(text, 0) : find_byte(text, ends_name),
                  text.size());
}

// `A;` or `'A b':1;` is a tree, where `Some words;` is not.
bool is_single_vertex(std::string_view line) {
  const std::string_view rest = trim(line.substr(end_of_first_name(line)));
  const std::size_t stop = rest.find(';');
  const bool has_trees_after = rest.ends_with(';') && rest.find('(') != nowhere;
  return rest.find_first_of(";:[") == 0 && stop < rest.find_first_of("(),") &&
         (stop == rest.size() - 1 || has_trees_after);
}

// Its log starts with the command, whose list of gene trees looks like a tree.
bool is_phylonet_command(std::string_view word) {
  const std::string command = lower_case(word.substr(0, 12));
  return command.starts_with("infernetwork") || command.starts_with("infer_st_") ||
         command == "mcmc_gt" || command == "mcmc_seq" || command == "calgtprob";
}

bool is_in_quotes(std::string_view text) {
  return !text.empty() && is_quote(text[0]) && end_of_quote(text, 0) == text.size();
}

}  // namespace

std::ptrdiff_t open_parentheses(std::string_view text) {
  static constexpr ByteSet opening("(");
  static constexpr ByteSet closing(")");
  return static_cast<std::ptrdiff_t>(count_bytes(text, opening) - count_bytes(text, closing));
}

std::size_t find_tree_on_line(std::string_view line) {
  if (line.empty() || line[0] == '#') return nowhere;
  if (line[0] == '(' || is_single_vertex(line)) return 0;
  if (line[0] == '%' || line.starts_with("//")) return nowhere;
  // A tree that has lost its start must end in an error, not pass for a remark.
  const std::string_view first_record = line.substr(0, line.find(';'));
  if (first_record.size() < line.size() && open_parentheses(first_record) < 0) return 0;

  const std::size_t start = std::min(first_record.find('('), first_record.find("[&"));
  if (start == nowhere) return nowhere;
  const std::string_view lead = line.substr(0, start);
  const std::string_view words = trim(lead);
  const bool is_locus =
      words.ends_with(':') && !locus_in(lead).empty() && first_record.size() < line.size();
  if ((first_record.find(',', start) == nowhere && !is_locus) || is_phylonet_command(words))
    return nowhere;
  const bool is_whole =
      is_locus || line.ends_with(';') || open_parentheses(line) > 0 || lead.ends_with('\t');
  const bool is_label = words.ends_with('=') || words.ends_with(':') || lead.ends_with('\t') ||
                        words.find_first_of(" ,") == nowhere || is_in_quotes(words);
  return is_whole && is_label ? start : nowhere;
}

bool holds_tree(std::string_view text) {
  const std::size_t open = text.find('(');
  const std::size_t close = text.rfind(')');
  if (open == nowhere || close == nowhere || close < open) return false;
  const std::string_view inside = text.substr(open, close - open);
  const std::string_view after = text.substr(close, text.find(' ', close) - close);
  return after.find(';') != nowhere ||
         (inside.find(',') != nowhere &&
          (inside.starts_with("((") || inside.find(",(") != nowhere ||
           inside.find(", (") != nowhere || inside.find(' ') == nowhere));
}

std::string_view quoted_tree_in(std::string_view line) {
  const std::size_t start = line.ends_with(";\"") && line[0] != '#' ? line.find("\"(") : nowhere;
  return start == nowhere ? std::string_view() : line.substr(start + 1, line.size() - start - 2);
}

std::string_view locus_in(std::string_view lead) {
  std::string_view name = trim(lead);
  if (name.ends_with(':') || name.ends_with('=') || name.ends_with(','))
    name = trim(name.substr(0, name.size() - 1));
  if (is_in_quotes(name)) return name.substr(1, name.size() - 2);
  // A number is more likely a count or a weight, and a word right before `(` a damaged tree.
  const bool is_name = name.size() < lead.size() && !parse_number(name) &&
                       name.find_first_of(" \t,;[]'\"") == nowhere;
  return is_name ? name : std::string_view();
}

std::vector<std::string_view> row_of_leaves(std::string_view line) {
  std::vector<std::string_view> trees;
  while (!line.empty()) {
    const std::size_t end = end_of_first_name(line);
    const std::size_t stop = line.find_first_of(" \t(),;[", end);
    const std::string_view name = line.substr(0, end);
    // Logs and spreadsheets put `;` between their columns.
    const bool is_measure = parse_number(name) && name.find_first_of(".-") != nowhere;
    if (end == 0 || stop == nowhere || line[stop] != ';' || is_measure || line[0] == '#') return {};
    trees.push_back(line.substr(0, stop + 1));
    line.remove_prefix(stop + 1);
    if (line.starts_with(' ') || line.starts_with('\t')) line.remove_prefix(1);
  }
  return trees;
}

bool is_repeat_in_log(std::string_view line) {
  return line.starts_with("Visualize in Dendroscope") ||
         ((line.starts_with("Dendroscope:") || line.starts_with("Topology:")) && holds_tree(line));
}

bool is_rank_line(std::string_view line) {
  return line.starts_with("Rank = ") && line.find('(') != nowhere;
}

Piece skipped_remark(std::string_view text, std::size_t begin) {
  if (!holds_tree(text)) return skipped_text(text, begin);
  return note_piece(begin, "tree skipped", "skipped text that holds a tree: " + cite(trim(text)));
}

void note_annotations_in(std::string_view text, std::size_t begin, std::vector<Piece>& pieces) {
  DroppedKeys dropped;
  dropped.add_all_in(text);
  if (dropped.keys().empty()) return;
  pieces.push_back(note_piece(begin, "annotations outside trees dropped", dropped.message()));
  pieces.back().is_hint = true;
}

}  // namespace mulfold
