#pragma once

#include "io/format/format.hpp"

namespace mulfold {

/// Follows the text that SNaQ and PhyloNet write around their networks, through one file.
class ProgramLog {
 public:
  /// Returns whether it dealt with this trimmed line, which starts at `at`.
  bool takes_line(std::string_view line, std::size_t at, bool is_indented,
                  std::vector<Piece>& pieces);

  /// For each record that is not from `takes_line`.
  void pass_record(Piece& record) {
    if (expects_best_) record.text = "MAP";
    has_samples_ |= !expects_best_;
    expects_best_ = is_skipping_ = false;
  }

  /// Whether only a tree at the very start of a line counts.
  [[nodiscard]] bool is_skipping() const { return is_skipping_; }

 private:
  void take_rank(std::string_view line, std::size_t at, std::vector<Piece>& pieces) const;

  bool is_skipping_ = false;
  bool has_samples_ = false;
  bool expects_best_ = false;
};

}  // namespace mulfold
