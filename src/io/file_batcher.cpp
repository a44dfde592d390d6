#include "io/file_batcher.hpp"

#include <algorithm>
#include <cstring>

#include "io/formats.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

// Small enough that a batch and its output stay in a core's cache.
constexpr std::size_t batch_size = std::size_t{1} << 16U;

}  // namespace

FileBatcher::FileBatcher(const Input& input, std::shared_ptr<const ReadOptions> options,
                         Items items)
    : file_(input.display_name()),
      options_(std::move(options)),
      source_(open_text(input, options_->threads)),
      splitter_(items == Items::lines ? line_splitter() : any_format_splitter()) {}

// An unfinished record is split again from its start, so the text must grow by a factor.
void FileBatcher::read_more() {
  std::size_t size = text_.size();
  const std::size_t limit = std::min(options_->max_record_size, highest_max_record_size);
  if (size > limit) refuse_large_record(position_);
  const std::size_t hint = source_->size_hint();
  std::size_t wanted = std::max(batch_size, (hint == 0 ? 2 : 4) * size);
  if (hint != 0) wanted = std::min(wanted, size + hint + 1);
  if (wanted > limit / 4 * 3) wanted = limit + batch_size;

  Column<char> larger(wanted);
  if (size != 0) std::memcpy(larger.data(), text_.data(), size);
  text_.swap(larger);
  larger = Column<char>();
  // A short record is passed on as soon as it arrives, without waiting for a slow writer.
  const std::size_t enough = size < batch_size / 4 ? size + 1 : wanted;
  try {
    while (size < enough && !is_at_end_) {
      const std::size_t count = source_->read({text_.data() + size, wanted - size});
      is_at_end_ = count == 0;
      size += count;
      bytes_read_ += count;
    }
  } catch (const Error& error) {
    throw InputError({file_, position_.after(text().substr(0, size))}, error.what());
  }
  text_.resize(size);
}

void FileBatcher::refuse_large_record(const Position& position) const {
  throw InputError({file_, position}, "this record is larger than the limit of " +
                                          counted(options_->max_record_size, "byte") + "; " +
                                          spell::option("max-record-size") + " raises it");
}

void FileBatcher::place_pieces(std::vector<Piece>& pieces, std::size_t done) {
  std::size_t at = 0;
  for (Piece& piece : pieces) {
    piece.position = position_ = position_.after(text().substr(at, piece.begin - at));
    at = piece.begin;
    if (piece.end - piece.begin > options_->max_record_size) refuse_large_record(position_);
  }
  position_ = position_.after(text().substr(at, done - at));
}

std::unique_ptr<Batch::Data> FileBatcher::next() {
  std::vector<Piece> pieces;
  pieces.reserve(last_piece_count_ + last_piece_count_ / 8);
  while (!is_at_end_) {
    read_more();
    for (Note& note : source_->take_notes()) {
      pieces.push_back(note_piece(0, std::move(note.topic), std::move(note.text)));
    }
    const std::size_t done = splitter_->split(text(), is_at_end_, pieces);
    place_pieces(pieces, done);
    if (done == 0 && pieces.empty()) continue;
    Column<char> batch_text(text_.size() - done);
    std::copy_n(text_.data() + done, batch_text.size(), batch_text.data());
    batch_text.swap(text_);
    if (pieces.empty()) continue;
    last_piece_count_ = pieces.size();
    return std::make_unique<Batch::Data>(
        Batch::Data{file_, options_, std::move(batch_text), std::move(pieces)});
  }
  return nullptr;
}

}  // namespace mulfold
