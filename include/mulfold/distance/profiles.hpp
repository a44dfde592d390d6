#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/subtree_table.hpp"

namespace mulfold {

/// What the two multisets hold. A distance is the size of their symmetric difference.
enum class Metric : std::uint8_t {
  /// The subtree of each vertex.
  nested,
  /// Each vertex's numbers of paths to each name.
  mu,
  /// The names of the leaves below each vertex. Vertices above the very same leaves count once.
  cluster,
  /// As `mu`, and the number of paths to hybrids. A hybrid has one to itself.
  extended_mu,
  /// The names of the leaves below each vertex of each displayed tree. Equal ones count once.
  softwired,
};

/// In the order of the enumeration. Constant time.
[[nodiscard]] std::vector<std::string> metric_names();

/// What it matches vertices by, in a few words. Constant time.
[[nodiscard]] std::string_view metric_summary(Metric metric);

/// Constant time. Throws `Error` unless the name is one of `metric_names()`.
[[nodiscard]] Metric metric_named(std::string_view name);

struct SubtreeCount {
  SubtreeId id;
  std::uint32_t count;

  auto operator<=>(const SubtreeCount&) const = default;
};

/// Its name in 0.1.0.
using ClassCount = SubtreeCount;

/// A network's multiset, by ascending id: a sparse vector whose L1 distances are the metric.
using Profile = std::vector<SubtreeCount>;

/// Makes profiles over one shared table of subtrees. Except for `nested`, an id is the first
/// subtree with those numbers of paths, or with those names below it; for `extended_mu`, each
/// hybrid has one more leaf, named by a line break. Accessors take constant time.
class Profiler {
 public:
  /// The subtrees of `vocabulary` keep their ids, and new ones get higher ids. Constant time.
  explicit Profiler(Metric metric = Metric::nested, SubtreeTable vocabulary = {});
  Profiler(Profiler&&) noexcept;
  Profiler& operator=(Profiler&&) noexcept;
  ~Profiler();

  /// O(m log m) for `nested`. The others also pay for the parts in which two subtrees with one id
  /// differ, and `cluster` for each hybrid below each vertex. Nothing is unfolded, and no count
  /// overflows. Throws `Error` for a leaf without a name, and for `cluster` above 2 * 10^8 such
  /// pairs of a vertex and a hybrid. `softwired` pays for each choice of the hybrids below a vertex
  /// in its biconnected part, and throws `Error` above 10^7 choices, or 63 hybrids in a part.
  Profile add(const Network& network);

  [[nodiscard]] const SubtreeTable& subtrees() const;
  /// Its name in 0.1.0.
  [[nodiscard]] const SubtreeTable& classes() const { return subtrees(); }

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The size of the multiset, in linear time.
[[nodiscard]] std::uint64_t profile_size(std::span<const SubtreeCount> profile);

/// A merge of two profiles from one `Profiler`, in linear time.
[[nodiscard]] std::uint64_t profile_distance(std::span<const SubtreeCount> a,
                                             std::span<const SubtreeCount> b);

}  // namespace mulfold
