#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/class_table.hpp"

namespace mulfold {

/// Each distance is the size of the symmetric difference of two multisets, which hold...
enum class Metric : std::uint8_t {
  /// the class of each vertex;
  nested,
  /// each vertex's numbers of paths to each name;
  mu,
  /// the names of the leaves below each vertex. Vertices above the very same leaves count once.
  cluster,
};

/// In the order of the enumeration.
[[nodiscard]] std::vector<std::string> metric_names();

/// Throws `Error` unless the name is one of those.
[[nodiscard]] Metric metric_named(std::string_view name);

struct ClassCount {
  ClassId id;
  std::uint32_t count;

  auto operator<=>(const ClassCount&) const = default;
};

/// A network's multiset, by ascending id: a sparse vector whose L1 distances are the metric.
using Profile = std::vector<ClassCount>;

/// Makes profiles over one shared table of classes. For `mu` and `cluster`, an id is the first
/// class with those numbers of paths, or with those names below it.
class Profiler {
 public:
  /// The classes of `vocabulary` keep their ids, and new ones get higher ids. To save a
  /// vocabulary, list each class's name or children; `add_leaf` and `add_interior` restore it.
  explicit Profiler(Metric metric = Metric::nested, ClassTable vocabulary = {});
  Profiler(Profiler&&) noexcept;
  Profiler& operator=(Profiler&&) noexcept;
  ~Profiler();

  /// O(n log n) for `nested`. The others also pay for the parts in which two subnetworks with one
  /// id differ, and `cluster` for each hybrid below each vertex. Nothing is unfolded, and no count
  /// overflows. Throws `Error` for a leaf without a name.
  Profile add(const Network& network);

  [[nodiscard]] const ClassTable& classes() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The size of the multiset.
[[nodiscard]] std::uint64_t profile_size(std::span<const ClassCount> profile);

/// A merge of two profiles from one `Profiler`, in linear time.
[[nodiscard]] std::uint64_t profile_distance(std::span<const ClassCount> a,
                                             std::span<const ClassCount> b);

}  // namespace mulfold
