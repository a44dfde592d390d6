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

  /// Throws `Error` for sizes that mean nothing, and for a run that could not finish.
  explicit Enumeration(const Family& family, const SearchOptions& options = {},
                       Notes* notes = nullptr);
  Enumeration(Enumeration&&) noexcept;
  Enumeration& operator=(Enumeration&&) noexcept;
  ~Enumeration();

  /// If the progress callback throws, no member is lost and `next` may be called again.
  [[nodiscard]] std::optional<Network> next();

  /// Empty at the end. Reports no progress, since it returns at once. Do not mix with `next`.
  [[nodiscard]] Chunk next_chunk();

  /// An estimate, from 0 to 1.
  [[nodiscard]] double share_done() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mulfold
