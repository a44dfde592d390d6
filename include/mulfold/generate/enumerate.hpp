#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/generate/family.hpp"

namespace mulfold {

/// Streams each member of a family once, in a fixed order and in constant memory.
class Enumeration {
 public:
  /// Builds the next few members, perhaps none. Each may go to another thread.
  using Chunk = std::function<std::vector<Network>()>;

  /// Plans the run, at the cost of a recurrence on small sizes and of a bounded trial search.
  /// Throws `Error` for bad sizes or shards, and for a run that could not finish.
  explicit Enumeration(const Family& family, const SearchOptions& options = {},
                       Notes* notes = nullptr);
  Enumeration(Enumeration&&) noexcept;
  Enumeration& operator=(Enumeration&&) noexcept;
  ~Enumeration();

  /// Takes the time of the search up to the next member, and of `is_in` for classes that the search
  /// cannot ensure. If the progress callback throws, no member is lost and it may be called again.
  [[nodiscard]] std::optional<Network> next();

  /// Empty at the end. O(1) steps of the search, so it reports no progress. Do not mix with `next`.
  [[nodiscard]] Chunk next_chunk();

  /// An estimate, from 0 to 1. Constant time.
  [[nodiscard]] double share_done() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mulfold
