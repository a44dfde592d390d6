#pragma once

#include <future>
#include <string_view>

#include "mulfold/core/network.hpp"
#include "system/threads.hpp"

namespace mulfold {

/// Collects vertices' names and interns them in bulk, so that their hash probes overlap with each
/// other and, given a second thread, with the parsing. The text must outlive the queue.
class NameQueue {
 public:
  NameQueue(NameTable& table, Column<NameId>& name_of, bool has_thread)
      : table_(table), name_of_(name_of), has_thread_(has_thread) {}

  NameQueue(const NameQueue&) = delete;
  NameQueue& operator=(const NameQueue&) = delete;
  ~NameQueue() {
    if (thread_.joinable()) thread_.join();
  }

  void reserve(std::size_t names, std::size_t bytes) {
    const std::size_t capacity = has_thread_ ? 32768 : std::min<std::size_t>(names + 1, 256);
    filling_.resize(capacity);
    if (has_thread_) emptying_.resize(capacity);
    run([this, names, bytes] { table_.reserve(names, bytes); });
  }

  void push(Vertex v, std::string_view name) {
    filling_.vertices[filling_.size] = v;
    filling_.names[filling_.size] = name;
    if (++filling_.size == filling_.ids.size()) flush();
  }

  /// Afterwards every vertex has its name.
  void finish() {
    wait();
    intern(filling_);
  }

 private:
  // Apart from what the other thread writes.
  struct alignas(128) Chunk {
    std::size_t size = 0;
    Column<std::string_view> names;
    Column<Vertex> vertices;
    Column<NameId> ids;

    void resize(std::size_t capacity) {
      names = Column<std::string_view>(capacity);
      vertices = Column<Vertex>(capacity);
      ids = Column<NameId>(capacity);
    }
  };

  void intern(Chunk& chunk) {
    const std::size_t size = chunk.size;
    table_.intern_all({chunk.names.data(), size}, chunk.ids);
    for (std::size_t i = 0; i < size; ++i) name_of_[chunk.vertices[i]] = chunk.ids[i];
    chunk.size = 0;
  }

  [[gnu::noinline]] void flush() {
    if (!has_thread_) return intern(filling_);
    wait();
    std::swap(filling_, emptying_);
    run([this] { intern(emptying_); });
  }

  template <class Work>
  void run(Work work) {
    if (has_thread_) {
      std::packaged_task<void()> task(work);
      done_ = task.get_future();
      thread_ = os::start_elsewhere(
          [shared = std::make_shared<decltype(task)>(std::move(task))] { (*shared)(); });
    } else {
      work();
    }
  }

  void wait() {
    if (!thread_.joinable()) return;
    thread_.join();
    done_.get();
  }

  NameTable& table_;
  Column<NameId>& name_of_;
  bool has_thread_;
  Chunk filling_, emptying_;
  std::future<void> done_;
  std::thread thread_;
};

}  // namespace mulfold
