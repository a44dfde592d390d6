#pragma once

#include <cstdint>
#include <functional>

namespace mulfold {

/// The part of a task that must happen in order, such as writing its output.
using Finish = std::function<void()>;

/// Work that may run beside other work.
using Task = std::function<Finish()>;

/// Runs tasks on up to `threads` threads, the caller's among them, until `next_task` returns an
/// empty one. Calls of `next_task` do not overlap; nor do the finishes, which run in the order
/// of their tasks. Only a few tasks per thread exist at a time. An exception from any step is
/// rethrown once all earlier tasks have finished, and no later task finishes. Constant time for
/// each task, besides its work.
void run_in_order(unsigned threads, const std::function<Task()>& next_task);

/// The same for the numbers below `count`: `work` gets up to `step` of them at a time, as the
/// first and the one after the last. Costs and throws as `run_in_order`.
void run_ranges_in_order(unsigned threads, std::size_t count, std::size_t step,
                         const std::function<Finish(std::size_t, std::size_t)>& work);

/// `wanted`, up to 1024, or for 0 the processors that this process may use. One system call.
[[nodiscard]] unsigned thread_count(std::uint64_t wanted = 0);

}  // namespace mulfold
