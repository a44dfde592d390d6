#pragma once

#include <functional>
#include <thread>

namespace mulfold::os {

/// Starts a thread on another processor than the caller's, from where it may move freely. Some
/// kernels keep a new thread beside its parent for longer than a whole run takes.
[[nodiscard]] std::thread start_elsewhere(std::function<void()> work);

/// The processors that this process may use.
[[nodiscard]] unsigned processor_count();

}  // namespace mulfold::os
