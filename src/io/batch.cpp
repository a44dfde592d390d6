#include "io/batch.hpp"

#include "io/newick_parser.hpp"
#include "io/record_parsers.hpp"
#include "io/similar_names.hpp"
#include "io/syntax_error.hpp"
#include "io/tokens.hpp"
#include "mulfold/core/edit.hpp"
#include "mulfold/core/reroot.hpp"

namespace mulfold {
namespace {

// The comments before a Newick record, in lower case.
std::string leading_comments(std::string_view text) {
  return lower_case(text.substr(0, skip_gaps(text, 0)));
}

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

Record parse_piece(const Piece& piece, std::string_view text, const LeafNamer& namer,
                   Notes* notes) {
  switch (piece.kind) {
    case Piece::Kind::edges:
      return parse_edges(text, piece.text, namer);
    case Piece::Kind::json:
      return parse_json(text, namer);
    case Piece::Kind::dot:
      return parse_dot(text, namer);
    case Piece::Kind::invalid:
      throw Error(piece.text);
    default:
      return {parse_newick(text, namer, notes), piece.text, weight_in(leading_comments(text))};
  }
}

void prepare(Network& network, std::string_view text, const ReadOptions& options, Notes* notes) {
  warn_of_similar_names(network, notes);
  if (!options.outgroup.empty()) {
    network = reroot(network, options.outgroup, notes);
  } else if (options.expects_root) {
    const std::string comments = leading_comments(text);
    const bool has_three =
        network.out_degree(network.root()) == 3 && comments.find("[&r]") == std::string::npos;
    if (has_three || comments.find("[&u]") != std::string::npos) {
      add_hint(notes, "looks unrooted",
               std::string(has_three
                               ? "the root has three children, which usually means an unrooted tree"
                               : "the tree is marked as unrooted") +
                   "; the result depends on the root, and --outgroup sets it");
    }
  }
  if (options.tidy) network = tidy(network);
}

}  // namespace

Batch::Batch(std::unique_ptr<Data> data) : data_(std::move(data)) {}
Batch::Batch(Batch&&) noexcept = default;
Batch& Batch::operator=(Batch&&) noexcept = default;
Batch::~Batch() = default;

std::size_t Batch::size() const { return data_->pieces.size(); }

bool Batch::is_note(std::size_t item) const {
  return data_->pieces.at(item).kind == Piece::Kind::note;
}

Place Batch::place(std::size_t item) const {
  return {data_->file, data_->pieces.at(item).position};
}

std::uint64_t Batch::number(std::size_t item) const { return data_->pieces.at(item).number; }

std::string_view Batch::text(std::size_t item) const {
  const Piece& piece = data_->pieces.at(item);
  return std::string_view(data_->text.data(), data_->text.size())
      .substr(piece.begin, piece.end - piece.begin);
}

void Batch::release_text() { data_->text = Column<char>(); }

std::optional<Record> Batch::parse(std::size_t item, Notes* notes) const {
  const Piece& piece = data_->pieces.at(item);
  const ReadOptions& options = *data_->options;
  if (piece.kind == Piece::Kind::note) {
    add_warning(notes, piece.topic, piece.text);
    return std::nullopt;
  }
  try {
    return at_offset(0, [&] {
      Record record =
          parse_piece(piece, text(item), LeafNamer(options, piece.translation.get(), notes), notes);
      check_name_size(record.name);
      prepare(record.network, text(item), options, notes);
      record.number = piece.number;
      record.place = place(item);
      return record;
    });
  } catch (const SyntaxError& error) {
    throw InputError({data_->file, piece.position.after(text(item).substr(0, error.offset()))},
                     error.what());
  }
}

}  // namespace mulfold
