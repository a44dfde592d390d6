#include "mulfold/core/parallel.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <thread>
#include <utility>

#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

enum class Stage : std::uint8_t { none, taking, working, finishing };

// How many tasks finished, and the error.
std::pair<int, std::string> run_failing_at_70(unsigned threads, Stage stage) {
  int next = 0;
  int finished = 0;
  const auto step = [stage](Stage now, int task) {
    if (now == stage && task >= 70) throw Error("task " + std::to_string(task));
  };
  const std::string error = support::error_of([&] {
    run_in_order(threads, [&]() -> Task {
      step(Stage::taking, next);
      if (next == 200) return nullptr;
      return [&, task = next++]() -> Finish {
        if (task % 7 == 0) std::this_thread::yield();
        step(Stage::working, task);
        return [&, task] {
          step(Stage::finishing, task);
          EXPECT_EQ(finished++, task);
        };
      };
    });
  });
  return {finished, error};
}

TEST(RunInOrder, FinishesInOrderUpToTheFirstError) {
  for (const unsigned threads : {1, 2, 7}) {
    EXPECT_EQ(run_failing_at_70(threads, Stage::none), std::pair(200, std::string("no error")));
    for (const Stage stage : {Stage::taking, Stage::working, Stage::finishing}) {
      EXPECT_EQ(run_failing_at_70(threads, stage), std::pair(70, std::string("task 70")));
    }
  }
}

TEST(RunInOrder, AnErrorEndsTheWaitForTheNextTask) {
  std::atomic<bool> is_waiting = false;
  bool is_first = true;
  const auto next_task = [&]() -> Task {
    if (std::exchange(is_first, false)) {
      return [&]() -> Finish {
        is_waiting.wait(false);
        throw Error("the first task");
      };
    }
    is_waiting = true;
    is_waiting.notify_all();
    for (;;) allow_interrupt(true);
  };
  EXPECT_ERROR(run_in_order(2, next_task), "the first task");
}

}  // namespace
}  // namespace mulfold
