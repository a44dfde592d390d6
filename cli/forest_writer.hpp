#pragma once

#include <span>

#include "run.hpp"

namespace mulfold::cli {

/// Newick has a forest on one line. In other formats the trees' names say which belong together.
class ForestWriter {
 public:
  ForestWriter(Run& run, const Writer& writer)
      : run_(run), is_newick_(writer.format() == Format::newick) {}

  /// From one thread at a time, in order. `number` counts from 1.
  void write(std::span<const Network> trees, std::uint64_t number) {
    for (std::size_t i = 0; i < trees.size(); ++i) {
      Record record{.network = trees[i], .number = ++trees_written_, .rooted = true};
      if (is_newick_) {
        std::string text = run_.text_of(record);
        if (i + 1 < trees.size()) text.back() = ' ';
        run_.write(text);
      } else {
        record.name = "forest" + std::to_string(number) + "_tree" + std::to_string(i + 1);
        run_.write_record(record);
      }
    }
  }

 private:
  Run& run_;
  bool is_newick_;
  std::uint64_t trees_written_ = 0;
};

}  // namespace mulfold::cli
