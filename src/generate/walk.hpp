#pragma once

#include <functional>

#include "generate/search.hpp"

namespace mulfold {

/// A depth-first walk through a search, which can pause. The paths that share their choices
/// through `cut_level` form a part, and the walk enters only the parts that it claims.
class Walk {
 public:
  /// Gives the number of the next part to enter, each larger than the last.
  using Claim = std::function<std::uint64_t()>;

  Walk(std::shared_ptr<Search> search, std::size_t cut_level, Claim claim)
      : search_(std::move(search)),
        cut_level_(cut_level),
        claim_(std::move(claim)),
        claimed_(claim_()),
        frames_(search_->levels()) {
    frames_[0].candidates = search_->open(0);
  }

  /// Takes up to `steps` steps, and calls `found` with the choices of each complete path.
  template <class Found>
  void advance(std::uint64_t steps, Found found) {
    for (; steps != 0 && !is_done(); --steps) {
      while (frames_[level_].tried == frames_[level_].candidates) {
        if (level_ == 0) return;
        --level_;
      }
      const Outcome outcome = search_->choose(level_, frames_[level_].tried++);
      if (outcome == Outcome::rejected) continue;
      const bool is_complete = outcome == Outcome::complete;
      if ((level_ == cut_level_ || (level_ < cut_level_ && is_complete)) && !takes_part()) continue;
      if (is_complete) {
        found(search_->choices_through(level_));
      } else {
        ++level_;
        frames_[level_] = {search_->open(level_), 0};
      }
    }
  }

  [[nodiscard]] bool is_done() const {
    return level_ == 0 && frames_[0].tried == frames_[0].candidates;
  }
  [[nodiscard]] std::uint64_t parts_passed() const { return parts_passed_; }
  [[nodiscard]] const std::shared_ptr<Search>& search() const { return search_; }

 private:
  struct Frame {
    std::uint64_t candidates = 0;
    std::uint64_t tried = 0;
  };

  bool takes_part() {
    if (claimed_ < parts_passed_) claimed_ = claim_();
    return parts_passed_++ == claimed_;
  }

  std::shared_ptr<Search> search_;
  std::size_t cut_level_;
  Claim claim_;
  std::uint64_t claimed_;
  std::uint64_t parts_passed_ = 0;
  std::vector<Frame> frames_;
  std::size_t level_ = 0;
};

}  // namespace mulfold
