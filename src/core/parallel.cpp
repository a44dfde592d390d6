#include "mulfold/core/parallel.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "mulfold/core/interrupt.hpp"
#include "system/threads.hpp"

namespace mulfold {
namespace {

Finish rethrow_later() {
  return [error = std::current_exception()] { std::rethrow_exception(error); };
}

// Every thread does the same: take a task, run it, and finish whatever is next in line.
class OrderedRun {
 public:
  OrderedRun(unsigned threads, const std::function<Task()>& next_task)
      : threads_(threads), next_task_(next_task) {}

  void run() {
    work();
    {
      const std::lock_guard taking(take_mutex_);
      exhausted_ = true;
    }
    for (std::thread& helper : helpers_) helper.join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  struct Slot {
    Finish finish;
    bool is_ready = false;
  };

  void work() {
    Task task;
    while (Slot* slot = take(task)) {
      Finish finish;
      try {
        finish = task();
      } catch (...) {
        finish = rethrow_later();
      }
      task = nullptr;
      hand_in(*slot, std::move(finish));
    }
  }

  Slot* take(Task& task) {
    const std::lock_guard taking(take_mutex_);
    {
      std::unique_lock lock(line_mutex_);
      has_room_.wait(lock, [&] { return error_ || line_.size() < std::size_t{4} * threads_; });
      if (error_ || exhausted_) return nullptr;
    }
    try {
      // Input may be long in coming, and a run that has failed must not wait for it.
      const InterruptCheck has_failed([this] {
        const std::lock_guard lock(line_mutex_);
        if (error_) throw std::runtime_error("an earlier task failed");
      });
      allow_interrupt();
      task = next_task_();
      exhausted_ = !task;
    } catch (...) {
      task = [finish = rethrow_later()] { return finish; };
      exhausted_ = true;
    }
    if (!task) return nullptr;
    if (!exhausted_ && helpers_.size() + 1 < threads_) start_helper();
    const std::lock_guard lock(line_mutex_);
    return &line_.emplace_back();
  }

  void start_helper() {
    try {
      helpers_.reserve(threads_);
      helpers_.push_back(os::start_elsewhere([this] { work(); }));
    } catch (const std::system_error&) {
      threads_ = static_cast<unsigned>(helpers_.size() + 1);  // The system allows no more.
    }
  }

  void hand_in(Slot& slot, Finish finish) {
    std::unique_lock lock(line_mutex_);
    slot = {std::move(finish), true};
    if (is_finishing_) return;
    is_finishing_ = true;
    while (!error_ && !line_.empty() && line_.front().is_ready) {
      Finish next = std::move(line_.front().finish);
      lock.unlock();
      std::exception_ptr error;
      try {
        if (next) next();
      } catch (...) {
        error = std::current_exception();
      }
      next = nullptr;
      lock.lock();
      error_ = error;
      line_.pop_front();
      has_room_.notify_all();
    }
    is_finishing_ = false;
  }

  std::mutex take_mutex_;
  unsigned threads_;
  const std::function<Task()>& next_task_;
  bool exhausted_ = false;
  std::vector<std::thread> helpers_;

  std::mutex line_mutex_;
  std::condition_variable has_room_;
  std::deque<Slot> line_;
  bool is_finishing_ = false;
  std::exception_ptr error_;
};

}  // namespace

void run_in_order(unsigned threads, const std::function<Task()>& next_task) {
  OrderedRun(std::max(threads, 1U), next_task).run();
}

void run_ranges_in_order(unsigned threads, std::size_t count, std::size_t step,
                         const std::function<Finish(std::size_t, std::size_t)>& work) {
  step = std::max<std::size_t>(step, 1);
  std::size_t next = 0;
  run_in_order(count <= step ? 1 : threads, [&]() -> Task {
    if (next == count) return nullptr;
    const std::size_t begin = next;
    next += std::min(step, count - next);
    return [&work, begin, end = next] { return work(begin, end); };
  });
}

unsigned thread_count(std::uint64_t wanted) {
  return wanted == 0 ? os::processor_count() : std::min<std::uint64_t>(wanted, 1024);
}

}  // namespace mulfold
