#pragma once

#include <cmath>

namespace mulfold::inference {

/// The mean of some values, and how sure it is.
class Mean {
 public:
  void add(double value) {
    ++count_;
    sum_ += value;
    squares_ += value * value;
  }

  [[nodiscard]] double count() const { return count_; }
  [[nodiscard]] double value() const { return count_ == 0 ? 0 : sum_ / count_; }
  /// One more value, off by a half, keeps a few equal values from seeming certain.
  [[nodiscard]] double variance() const {
    return (squares_ - sum_ * value() + 0.25) / (count_ * count_ + 1);
  }
  [[nodiscard]] double error() const { return std::sqrt(variance()); }
  /// The variance of the values themselves.
  [[nodiscard]] double spread() const { return variance() * count_; }

 private:
  double count_ = 0, sum_ = 0, squares_ = 0;
};

}  // namespace mulfold::inference
