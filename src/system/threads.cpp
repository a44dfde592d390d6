#include "system/threads.hpp"

#ifdef __linux__
#include <pthread.h>
#include <sched.h>
#endif

#include <algorithm>
#include <memory>
#include <mutex>

namespace mulfold::os {

std::thread start_elsewhere(std::function<void()> work) {
  // The thread must not end before it is placed: the call would then move the caller instead.
  const auto placing = std::make_shared<std::mutex>();
  const std::lock_guard lock(*placing);
  std::thread thread([placing, work = std::move(work)] {
    work();
    const std::lock_guard placed(*placing);
  });
#ifdef __linux__
  cpu_set_t allowed;
  const int here = sched_getcpu();
  if (here >= 0 && sched_getaffinity(0, sizeof(allowed), &allowed) == 0) {
    cpu_set_t others = allowed;
    CPU_CLR(here, &others);
    // It fails if there is no other, which does no harm.
    pthread_setaffinity_np(thread.native_handle(), sizeof(others), &others);
    pthread_setaffinity_np(thread.native_handle(), sizeof(allowed), &allowed);
  }
#endif
  return thread;
}

unsigned processor_count() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

}  // namespace mulfold::os
