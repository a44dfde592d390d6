#pragma once

#include "io/splitter.hpp"
#include "mulfold/io/reader.hpp"

namespace mulfold {

struct Batch::Data {
  std::string file;
  std::shared_ptr<const ReadOptions> options;
  Column<char> text;
  std::vector<Piece> pieces;
};

}  // namespace mulfold
