#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "mulfold/core/network.hpp"

namespace support {

/// The same numbers for one seed on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// From 0 to `bound - 1`.
  int below(std::size_t bound) {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<int>((state_ >> 33U) % bound);
  }

 private:
  std::uint64_t state_;
};

/// Every tree with up to `max_vertices` vertices, any degrees, and leaves from `names`; once each.
std::vector<mulfold::Network> all_trees(int max_vertices, const std::vector<std::string>& names);

/// Any degrees, with parallel arcs and repeated names, and `extra_arcs` more arcs than a tree.
/// The names are letters, gap-less numbers or numbers with gaps.
mulfold::Network random_network(Random& random, int vertices, int extra_arcs);

/// All small trees, and then seeded random trees and networks.
const std::vector<mulfold::Network>& sample_networks();

/// The same network, with children in another order and vertices renumbered.
mulfold::Network shuffled(const mulfold::Network& network, Random& random);

/// `count` diamonds on top of each other, as Newick. There are 2^count paths to the leaf A.
std::string stacked_diamonds(int count);

/// `(((t0,t1),t2),...);` with names taken modulo `names`.
std::string caterpillar(int leaves, int names);

/// The message of the `mulfold::Error` that `action` throws, or "no error".
std::string error_of(const std::function<void()>& action);

}  // namespace support

#define EXPECT_ERROR(statement, part)                                                     \
  do {                                                                                    \
    const std::string message = support::error_of([&] { static_cast<void>(statement); }); \
    EXPECT_NE(message.find(part), std::string::npos) << "the message is: " << message;    \
  } while (false)
