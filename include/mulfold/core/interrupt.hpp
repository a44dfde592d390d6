#pragma once

#include <functional>

namespace mulfold {

/// Lets a caller stop long work. While it lives, work on this thread calls `check` between its
/// steps, about 20 times a second, and an exception from `check` ends the work. One pass over one
/// network is a single step. Each call takes constant time.
class InterruptCheck {
 public:
  explicit InterruptCheck(std::function<void()> check);
  InterruptCheck(const InterruptCheck&) = delete;
  InterruptCheck& operator=(const InterruptCheck&) = delete;
  ~InterruptCheck();

 private:
  friend void allow_interrupt(bool at_once);

  std::function<void()> check_;
  InterruptCheck* outer_;
  double due_ = 0;
};

/// Runs each of this thread's checks, if it is due or wanted `at_once`. Linear in their number.
void allow_interrupt(bool at_once = false);

}  // namespace mulfold
