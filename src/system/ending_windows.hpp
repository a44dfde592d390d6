#pragma once

#include <mutex>

// How the process ends early: by Ctrl-C, with its window, or when its reader has gone.

namespace mulfold::os {

/// While it lives, such an end waits.
class DeferredEnd {
 public:
  DeferredEnd();
  DeferredEnd(const DeferredEnd&) = delete;
  DeferredEnd& operator=(const DeferredEnd&) = delete;
  ~DeferredEnd();

 private:
  std::unique_lock<std::mutex> lock_;
};

/// After `remove_on_signals`, ends the process silently, as SIGPIPE does elsewhere.
void end_at_broken_pipe();

}  // namespace mulfold::os
