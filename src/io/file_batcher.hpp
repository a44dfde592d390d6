#pragma once

#include "io/batch.hpp"

namespace mulfold {

/// Cuts one input into batches.
class FileBatcher {
 public:
  FileBatcher(const Input& input, std::shared_ptr<const ReadOptions> options, Items items);

  /// Null at the end of the input. The pieces have positions, but no numbers.
  std::unique_ptr<Batch::Data> next();

  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }

 private:
  [[nodiscard]] std::string_view text() const { return {text_.data(), text_.size()}; }
  void read_more();
  void place_pieces(std::vector<Piece>& pieces, std::size_t done);
  [[noreturn]] void refuse_large_record(const Position& position) const;

  std::string file_;
  std::shared_ptr<const ReadOptions> options_;
  std::unique_ptr<Source> source_;
  std::unique_ptr<Splitter> splitter_;
  /// Read but not yet in a batch; it starts at `position_`.
  Column<char> text_;
  Position position_;
  std::size_t last_piece_count_ = 0;
  bool is_at_end_ = false;
  std::uint64_t bytes_read_ = 0;
};

}  // namespace mulfold
