#include "core/side_thread.hpp"

#include <chrono>
#include <stdexcept>
#include <system_error>

#include "mulfold/core/interrupt.hpp"
#include "system/threads.hpp"

namespace mulfold {

SideThread::SideThread() {
  try {
    thread_ = os::start_elsewhere([this] { work(); });
  } catch (const std::system_error&) {
    return;
  }
}

SideThread::~SideThread() {
  {
    const std::lock_guard lock(mutex_);
    is_ending_ = true;
  }
  has_changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

void SideThread::give(std::function<void()> job) {
  if (!thread_.joinable()) return job();
  {
    const std::lock_guard lock(mutex_);
    jobs_.push_back(std::move(job));
  }
  has_changed_.notify_all();
}

void SideThread::wait(std::size_t most_left) {
  std::unique_lock lock(mutex_);
  const auto may_go_on = [&] { return error_ || jobs_.size() <= most_left; };
  while (!has_changed_.wait_for(lock, std::chrono::milliseconds(50), may_go_on)) {
    lock.unlock();
    allow_interrupt(true);
    lock.lock();
  }
  if (error_) std::rethrow_exception(error_);
}

void SideThread::work() {
  const InterruptCheck is_wanted([this] {
    const std::lock_guard lock(mutex_);
    if (is_ending_) throw std::runtime_error("the job is no longer wanted");
  });
  std::unique_lock lock(mutex_);
  while (!error_) {
    has_changed_.wait(lock, [&] { return is_ending_ || !jobs_.empty(); });
    if (is_ending_) return;
    const std::function<void()> job = std::move(jobs_.front());
    lock.unlock();
    std::exception_ptr error;
    try {
      job();
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
    error_ = error;
    jobs_.pop_front();
    has_changed_.notify_all();
  }
}

}  // namespace mulfold
