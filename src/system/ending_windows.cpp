#include "system/ending_windows.hpp"

#include <atomic>

#include "mulfold/system/file.hpp"
#include "mulfold/system/path.hpp"
#include "system/base_windows.hpp"

namespace mulfold::os {
namespace {

// Handlers run on a thread of their own. When one returns false the next runs, and the last ends
// the process.
std::mutex ending_mutex;
std::wstring unfinished_file;
std::atomic<bool> ends_at_broken_pipe;

BOOL WINAPI wait_for_deferred_end(DWORD /*event*/) {
  const std::lock_guard lock(ending_mutex);
  return FALSE;
}

BOOL remove_file_and_end(UINT status) {
  ending_mutex.lock();  // For good, so that no copy starts now.
  DeleteFileW(unfinished_file.c_str());
  return TerminateProcess(GetCurrentProcess(), status);
}

// Wine's own last handler would end with success.
BOOL WINAPI end_at_event(DWORD /*event*/) { return remove_file_and_end(CONTROL_C_EXIT); }

}  // namespace

DeferredEnd::DeferredEnd() {
  SetConsoleCtrlHandler(wait_for_deferred_end, TRUE);
  lock_ = std::unique_lock(ending_mutex);
}

// Windows holds a lock of its own while a handler waits for ours.
DeferredEnd::~DeferredEnd() {
  lock_.unlock();
  SetConsoleCtrlHandler(wait_for_deferred_end, FALSE);
}

void end_at_broken_pipe() {
  constexpr UINT as_by_sigpipe = 128 + 13;
  if (ends_at_broken_pipe) remove_file_and_end(as_by_sigpipe);
}

void remove_on_signals(const std::string& path) noexcept {
  if (!ends_at_broken_pipe.exchange(true)) SetConsoleCtrlHandler(end_at_event, TRUE);
  const std::lock_guard lock(ending_mutex);
  if (!path.empty()) unfinished_file = to_path(path);
}

}  // namespace mulfold::os
