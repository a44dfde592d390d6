#include "io/batch.hpp"

#include "io/newick_parser.hpp"
#include "io/syntax_error.hpp"
#include "mulfold/core/edit.hpp"

namespace mulfold {

Batch::Batch(std::unique_ptr<Data> data) : data_(std::move(data)) {}
Batch::Batch(Batch&&) noexcept = default;
Batch& Batch::operator=(Batch&&) noexcept = default;
Batch::~Batch() = default;

std::size_t Batch::size() const { return data_->pieces.size(); }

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
  try {
    return at_offset(0, [&]() -> std::optional<Record> {
      Network network =
          parse_newick(text(item), LeafNamer(options, piece.translation.get()), notes);
      if (options.tidy) network = tidy(network);
      return Record{std::move(network), piece.text, 1, piece.number, place(item)};
    });
  } catch (const SyntaxError& error) {
    throw InputError({data_->file, piece.position.after(text(item).substr(0, error.offset()))},
                     error.what());
  }
}

}  // namespace mulfold
