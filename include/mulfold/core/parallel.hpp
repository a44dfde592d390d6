#pragma once

#include <functional>

namespace mulfold {

/// The part of a task that must happen in order, such as writing its output.
using Finish = std::function<void()>;

/// Work that may run beside other work.
using Task = std::function<Finish()>;

/// Runs tasks on up to `threads` threads, the caller's among them, until `next_task` returns an
/// empty one. Calls of `next_task` do not overlap; nor do the finishes, which run in the order
/// of their tasks. Only a few tasks per thread exist at a time. An exception from any step is
/// rethrown once all earlier tasks have finished, and no later task finishes.
void run_in_order(unsigned threads, const std::function<Task()>& next_task);

/// The number of processors that this process may use.
[[nodiscard]] unsigned available_threads();

}  // namespace mulfold
