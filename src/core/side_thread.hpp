#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace mulfold {

/// Runs jobs one after the other, beside the one thread that gives them. If the system has no
/// thread to spare, each runs when it is given.
class SideThread {
 public:
  SideThread();
  SideThread(const SideThread&) = delete;
  SideThread& operator=(const SideThread&) = delete;
  /// Drops the jobs that have not begun, and ends the running one at its next `allow_interrupt`.
  ~SideThread();

  void give(std::function<void()> job);

  /// Returns once at most so many jobs are left, and allows interrupts until then. Throws what a
  /// job threw; no later one has run.
  void wait(std::size_t most_left = 0);

 private:
  void work();

  std::mutex mutex_;
  std::condition_variable has_changed_;
  /// The first is the one that runs.
  std::deque<std::function<void()>> jobs_;
  std::exception_ptr error_;
  bool is_ending_ = false;
  std::thread thread_;
};

}  // namespace mulfold
