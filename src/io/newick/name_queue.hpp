#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "core/side_thread.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// Collects vertices' names and interns them in bulk, so that their hash probes overlap with each
/// other and, given a second thread, with the parsing. The text must outlive the queue.
class NameQueue {
 public:
  /// It reserves room in the table for so many names and bytes.
  NameQueue(NameTable& table, NameId* name_of, std::size_t names, std::size_t bytes,
            bool has_thread)
      : table_(table), name_of_(name_of), side_(has_thread ? std::make_unique<Side>() : nullptr) {
    const auto reserve = [&table, names, bytes] { table.reserve(names, bytes); };
    side_ ? side_->thread.give(reserve) : reserve();
  }

  void push(Vertex v, std::string_view name) {
    const std::size_t at = chunk_.size++;
    chunk_.vertices[at] = v;
    chunk_.names()[at] = name;
    if (at + 1 == chunk_size) [[unlikely]]
      flush();
  }

  /// Afterwards every vertex has its name.
  void finish() {
    if (side_) {
      if (side_->chunks % chunks_in_a_job != 0) give_job();
      side_->thread.wait();
    }
    intern(chunk_, table_, name_of_);
  }

 private:
  static constexpr std::size_t chunk_size = 128, chunks_in_a_job = 128, most_jobs = 6;

  struct Chunk {
    std::size_t size = 0;
    std::array<Vertex, chunk_size> vertices;
    // An array of views would be cleared for each record.
    alignas(std::string_view) std::array<std::byte, chunk_size * sizeof(std::string_view)> room;

    std::string_view* names() { return reinterpret_cast<std::string_view*>(room.data()); }
  };

  struct Side {
    Column<Chunk> ring = Column<Chunk>(most_jobs * chunks_in_a_job);
    std::size_t chunks = 0;
    SideThread thread;
  };

  static void intern(Chunk& chunk, NameTable& table, NameId* name_of) {
    std::array<NameId, chunk_size> ids;
    table.intern_all({chunk.names(), chunk.size}, ids);
    for (std::size_t i = 0; i < chunk.size; ++i) name_of[chunk.vertices[i]] = ids[i];
  }

  [[gnu::noinline]] void flush() {
    if (side_) {
      side_->ring[side_->chunks++ % side_->ring.size()] = chunk_;
      if (side_->chunks % chunks_in_a_job == 0) give_job();
    } else {
      intern(chunk_, table_, name_of_);
    }
    chunk_.size = 0;
  }

  void give_job() {
    const std::size_t last = (side_->chunks - 1) % side_->ring.size();
    const std::size_t count = last % chunks_in_a_job + 1;
    side_->thread.give([chunks = std::span(side_->ring).subspan(last + 1 - count, count),
                        &table = table_, name_of = name_of_] {
      for (Chunk& chunk : chunks) intern(chunk, table, name_of);
    });
    side_->thread.wait(most_jobs - 1);
  }

  NameTable& table_;
  NameId* name_of_;
  std::unique_ptr<Side> side_;
  Chunk chunk_;
};

}  // namespace mulfold
