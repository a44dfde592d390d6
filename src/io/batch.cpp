#include "io/batch.hpp"

#include "io/formats.hpp"
#include "io/text/syntax_error.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/io/skipped.hpp"

namespace mulfold {
namespace {

Record parse_piece(std::string_view text, const Piece& piece, const ReadOptions& options,
                   Notes* notes) {
  if (piece.kind == Piece::Kind::invalid) throw Error(piece.text);
  const FormatDefinition* format = piece.format != nullptr ? piece.format : all_formats()[0];
  Record record =
      format->parse(text, piece, LeafNamer(options, piece.translation.get(), notes), notes);
  check_name_size(record.name);
  warn_of_similar_names(record.network, notes);
  if (options.keeps_genes && options.species) {
    const ReadOptions as_written{.allow_unnamed_leaves = true, .support_key = options.support_key};
    const LeafNamer namer(as_written, piece.translation.get());
    const Network by_gene = format->parse(text, piece, namer, nullptr).network;
    if (by_gene.columns().head == record.network.columns().head)
      record.genes = std::make_shared<const GeneNames>(GeneNames{by_gene, record.network});
  }
  return record;
}

}  // namespace

std::optional<Record> Batch::Data::peek(const Piece& piece, const ReadOptions& naming) const {
  if (piece.kind != Piece::Kind::record) return std::nullopt;
  try {
    return parse_piece({text.data() + piece.begin, piece.end - piece.begin}, piece, naming,
                       nullptr);
  } catch (const Error&) {
    return std::nullopt;
  }
}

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

void Batch::drop_front(std::size_t items) {
  data_->pieces.erase(data_->pieces.begin(), data_->pieces.begin() + std::min(items, size()));
}

std::optional<Record> Batch::parse(std::size_t item, Notes* notes, bool may_advise) const {
  const Piece& piece = data_->pieces.at(item);
  const std::size_t first_note = notes != nullptr ? notes->size() : 0;
  std::optional<Record> record;
  try {
    if (piece.kind == Piece::Kind::note) {
      (piece.is_hint ? add_hint : add_warning)(notes, piece.topic, piece.text);
    } else {
      record = at_offset(0, [&] { return parse_piece(text(item), piece, *data_->options, notes); });
      if (data_->preparation) at_offset(0, [&] { data_->preparation->apply(*record, notes); });
      record->number = piece.number;
      record->place = place(item);
      if (record->name.empty() && !data_->record_name.empty()) {
        const std::uint64_t in_file = piece.number - data_->records_before_file;
        record->name = data_->record_name + (in_file == 1 ? "" : '.' + std::to_string(in_file));
      }
    }
  } catch (const SyntaxError& error) {
    const Place at{data_->file, piece.position.after(text(item).substr(0, error.offset()))};
    if (!data_->options->skip_invalid) {
      throw InputError(
          at, may_advise && data_->has_other_records
                  ? error.what() + (" (" + spell::flag("skip-invalid") + " goes on without it)")
                  : error.what());
    }
    if (notes != nullptr) notes->push_back(SkippedRecords::note_of(InputError(at, error.what())));
    return std::nullopt;
  }
  for (std::size_t i = first_note; notes != nullptr && i < notes->size(); ++i)
    (*notes)[i].place = place(item);
  return record;
}

}  // namespace mulfold
