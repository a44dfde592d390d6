#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <map>
#include <mutex>
#include <string>
#include <thread>

#include "mulfold/core/error.hpp"

namespace mulfold::cli {

/// All that a run says on standard error: notes, and progress if that is a terminal.
class Messages {
 public:
  /// `quiet` drops hints and progress, and keeps warnings.
  Messages(std::string verb, bool quiet);
  Messages(const Messages&) = delete;
  Messages& operator=(const Messages&) = delete;
  /// Says how often each note came again.
  ~Messages();

  /// Prints the first note on each topic, and every note without a topic.
  void note(const Note& note);
  void notes(const Notes& notes);
  void line(const std::string& text);

  void advance(std::uint64_t records) { count_ += records; }
  void set_share_done(double done, double all = 1) { share_done_ = all == 0 ? 0 : done / all; }

  /// Clears the progress line and holds it off while the lock lives, for output to the terminal.
  [[nodiscard]] std::unique_lock<std::mutex> pause_progress();

 private:
  struct Repeats {
    std::string text;
    std::uint64_t count = 0;
  };

  void show_progress();

  std::string verb_;
  bool quiet_;
  std::map<std::string, Repeats> repeats_;
  std::atomic<std::uint64_t> count_ = 0;
  std::atomic<double> share_done_ = 0;
  std::mutex mutex_;
  std::condition_variable stopping_;
  bool is_stopped_ = false;
  bool is_progress_shown_ = false;
  std::thread progress_;
};

}  // namespace mulfold::cli
