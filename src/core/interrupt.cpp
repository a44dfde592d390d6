#include "mulfold/core/interrupt.hpp"

#include <chrono>
#include <utility>

namespace mulfold {
namespace {

thread_local InterruptCheck* current_check = nullptr;

}  // namespace

InterruptCheck::InterruptCheck(std::function<void()> check)
    : check_(std::move(check)), outer_(std::exchange(current_check, this)) {}

InterruptCheck::~InterruptCheck() { current_check = outer_; }

void allow_interrupt(bool at_once) {
  constexpr double interval = 0.05;
  for (InterruptCheck* check = current_check; check != nullptr; check = check->outer_) {
    const auto clock = std::chrono::steady_clock::now().time_since_epoch();
    const double now = std::chrono::duration<double>(clock).count();
    if (check->due_ == 0) check->due_ = now + interval;
    if (now < check->due_ && !at_once) continue;
    check->due_ = now + interval;
    check->check_();
  }
}

}  // namespace mulfold
