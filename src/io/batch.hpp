#pragma once

#include "io/format/format.hpp"
#include "io/preparation.hpp"
#include "mulfold/io/batch.hpp"

namespace mulfold {

struct Batch::Data {
  std::string file;
  std::shared_ptr<const ReadOptions> options;
  Column<char> text;
  std::vector<Piece> pieces;
  /// For the records of a file in a folder: its name, and the number of the record before it.
  std::string record_name{};
  std::uint64_t records_before_file = 0;
  /// Whether the reader is known to have more than one record.
  bool has_other_records = false;
  /// Null if there is nothing to prepare.
  std::shared_ptr<const Preparation> preparation{};

  /// A record as it is written, with the leaves that `naming` gives it. Nothing for a note, or for
  /// a bad record, which is left to `Batch::parse`.
  [[nodiscard]] std::optional<Record> peek(const Piece& piece, const ReadOptions& naming) const;
};

}  // namespace mulfold
