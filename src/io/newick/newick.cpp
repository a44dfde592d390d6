#include "io/newick/newick.hpp"

#include "io/newick/parser.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

// `[&W 2]` or `[&W 1/2]`.
double weight_in(std::string_view comments) {
  const std::size_t at = comments.find("[&w");
  if (at == std::string_view::npos || comments.find_first_of(" =.-0123456789", at) != at + 3)
    return 1;
  std::string_view value = trim(comments.substr(at + 3, comments.find(']', at) - at - 3));
  if (value.starts_with('=')) value.remove_prefix(1);
  const std::size_t slash = value.find('/');
  const double weight =
      parse_number(trim(value.substr(0, slash))).value_or(-1) /
      (slash == std::string_view::npos ? 1
                                       : parse_number(trim(value.substr(slash + 1))).value_or(0));
  if (!std::isfinite(weight) || weight < 0)
    throw SyntaxError(at,
                      "the weight " + cite(value) + " is not a number or fraction of 0 or more");
  return weight;
}

void write_newick_record(const Record& record, std::string& out, const WriteRequest& request,
                         Notes*) {
  write_newick(record.network, out,
               {.lengths = request.lengths, .labels = request.labels, .threads = request.threads});
}

}  // namespace

Record parse_newick_record(std::string_view text, const Piece& piece, const LeafNamer& namer,
                           Notes* notes) {
  Record record{parse_newick(text, namer, notes), piece.text};
  record.rooted = piece.rooted;
  if (text.starts_with('(')) return record;
  const std::string comments = lower_case(text.substr(0, skip_gaps(text, 0)));
  record.weight = weight_in(comments);
  if (comments.find("[&r]") != std::string::npos) record.rooted = true;
  if (comments.find("[&u]") != std::string::npos) record.rooted = false;
  return record;
}

extern const FormatDefinition newick_format{.name = "newick",
                                            .title = "Newick",
                                            .marks_line =
                                                [](std::string_view line) {
                                                  return find_tree_on_line(line) != line.npos ||
                                                         is_rank_line(line) ||
                                                         !quoted_tree_in(line).empty();
                                                },
                                            .splitter = newick_splitter,
                                            .parse = parse_newick_record,
                                            .write = write_newick_record,
                                            .suits_programs = true};

}  // namespace mulfold
