#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "mulfold/classes/network_class.hpp"

namespace mulfold {

/// Trees with leaves named from 1..`labels`, in which no vertex has one child.
struct MulTreeFamily {
  std::uint64_t leaves = 0;
  std::uint64_t labels = 0;
  /// Every label occurs.
  bool all_labels = false;
  bool binary = false;
  /// The members are multisets of one or more such trees, with `leaves` leaves among them.
  bool forests = false;
};

/// The trees of a member of a family of forests, which travels as one network whose root only holds
/// them together. Linear time. Throws `Error` if the network has a hybrid.
[[nodiscard]] std::vector<Network> forest_trees(const Network& member);

/// Labelable phylogenetic networks with leaves named 1..`leaves`. Give `interior`, or `binary`
/// and `reticulations`. Binary tree-child networks need neither number: there are finitely many.
struct NetworkFamily {
  std::uint64_t leaves = 0;
  std::optional<std::uint64_t> interior{};
  bool binary = false;
  std::optional<std::uint64_t> reticulations{};
  /// A member is in all of these.
  std::vector<NetworkClass> classes{};
};

/// A finite set of trees or networks, up to isomorphism.
using Family = std::variant<MulTreeFamily, NetworkFamily>;

/// A family as a user describes it: a kind, and the options of any kind.
struct FamilyRequest {
  /// `multrees`, `networks` or `forests`.
  std::string kind;
  /// Its `leaves` and `binary` serve all kinds.
  NetworkFamily networks{};
  std::optional<std::uint64_t> labels{};
  bool all_labels = false;

  /// Linear time. Throws `Error` for an unknown kind, an option of another, or missing `labels`.
  [[nodiscard]] Family family() const;
};

/// Part `index` of `count` disjoint parts of about equal size. It counts from 1.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;

  /// Reads `I/N`, in linear time. Throws `Error` unless 1 <= I <= N <= 10^5.
  static Shard parse(std::string_view text);
};

/// Gets the number of members found so far and an estimate of the share that is done. It is called
/// many times a second, on the caller's thread, and may throw to end the run.
using Progress = std::function<void(std::uint64_t found, double share)>;

struct SearchOptions {
  Shard shard{};
  /// Starts even a run that is expected to take more than 10^13 steps, or 4 GB.
  bool force = false;
  Progress progress{};
};

}  // namespace mulfold
