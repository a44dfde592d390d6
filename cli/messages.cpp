#include "messages.hpp"

#include <chrono>
#include <utility>

#include "mulfold/system/command_line.hpp"
#include "mulfold/system/file.hpp"

namespace mulfold::cli {
namespace {

void say(const std::string& text) { os::write_to_standard_error(text); }

constexpr const char* clear_line = "\r\x1b[K";

}  // namespace

Messages::Messages(std::string verb, bool quiet) : verb_(std::move(verb)), quiet_(quiet) {
  if (!quiet && os::is_standard_error_a_terminal())
    progress_ = std::thread([this] { show_progress(); });
}

Messages::~Messages() {
  {
    const auto lock = pause_progress();
    is_stopped_ = true;
  }
  stopping_.notify_all();
  if (progress_.joinable()) progress_.join();
  for (const auto& [topic, repeats] : repeats_) {
    if (repeats.count > 1)
      say("mulfold: " + repeats.text + counted(repeats.count - 1, "more time") + ": " + topic +
          '\n');
  }
}

std::unique_lock<std::mutex> Messages::pause_progress() {
  std::unique_lock lock(mutex_);
  if (std::exchange(is_progress_shown_, false)) say(clear_line);
  return lock;
}

void Messages::line(const std::string& text) {
  const auto lock = pause_progress();
  say(text + '\n');
}

void Messages::note(const Note& note) {
  if (quiet_ && note.kind == Note::Kind::hint) return;
  const char* kind = note.kind == Note::Kind::hint ? "note: " : "warning: ";
  if (!note.topic.empty()) {
    Repeats& repeats = repeats_[note.topic];
    if (++repeats.count > 1) return;
    repeats.text = kind;
  }
  line((note.place.file.empty() ? "mulfold" : note.place.text()) + ": " + kind + note.text);
}

void Messages::notes(const Notes& notes) {
  for (const Note& each : notes) note(each);
}

void Messages::show_progress() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (auto wait = 1000ms; !stopping_.wait_for(lock, wait, [&] { return is_stopped_; });
       wait = 250ms) {
    std::string text = clear_line + verb_ + ": ";
    if (count_ != 0) text += counted(count_, "record") + ", ";
    if (share_done_ > 0 && share_done_ < 1)
      text += std::to_string(static_cast<int>(100 * share_done_)) + "%, ";
    say(text + std::to_string((std::chrono::steady_clock::now() - start) / 1s) + " s");
    is_progress_shown_ = true;
  }
}

}  // namespace mulfold::cli
