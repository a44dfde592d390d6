#pragma once

#include <future>
#include <string_view>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Collects vertices' names and interns them in bulk, so that their hash probes overlap with each
/// other and, given a second thread, with the parsing. The text must outlive the queue.
class NameQueue {
 public:
  NameQueue(NameTable& table, Column<NameId>& name_of, bool has_thread)
      : table_(table), name_of_(name_of), has_thread_(has_thread) {}

  void reserve(std::size_t names, std::size_t bytes) {
    const std::size_t capacity = has_thread_ ? 16384 : 256;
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
  struct Chunk {
    std::size_t size = 0;
    Column<std::string_view> names;
    Column<Vertex> vertices;
    Column<NameId> ids;

    void resize(std::size_t capacity) {
      names.resize(capacity);
      vertices.resize(capacity);
      ids.resize(capacity);
    }
  };

  void intern(Chunk& chunk) {
    const std::size_t size = chunk.size;
    table_.intern_all({chunk.names.data(), size}, chunk.ids);
    for (std::size_t i = 0; i < size; ++i) name_of_[chunk.vertices[i]] = chunk.ids[i];
    chunk.size = 0;
  }

  void flush() {
    if (!has_thread_) return intern(filling_);
    wait();
    std::swap(filling_, emptying_);
    run([this] { intern(emptying_); });
  }

  template <class Work>
  void run(Work work) {
    if (has_thread_) {
      running_ = std::async(work);
    } else {
      work();
    }
  }

  void wait() {
    if (running_.valid()) running_.get();
  }

  NameTable& table_;
  Column<NameId>& name_of_;
  bool has_thread_;
  Chunk filling_, emptying_;
  /// Last, so that its destructor waits for the thread before anything else goes.
  std::future<void> running_;
};

}  // namespace mulfold
