#include "folding/cluster_gaps.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

namespace mulfold {
namespace {

// A shorter walk is as quick to repeat as to remember.
constexpr std::size_t least_remembered_steps = 4;
// Pairs may far outnumber subtrees, so all are forgotten at this many more.
constexpr std::size_t most_spare_bounds = std::size_t{1} << 20U;

constexpr auto is_smaller_subtree = [](const auto& a, const auto& b) {
  return std::tie(a.leaves, a.cluster, a.id) < std::tie(b.leaves, b.cluster, b.id);
};

std::uint32_t bound_hash(SubtreeId low, SubtreeId high) {
  return static_cast<std::uint32_t>(scrambled(std::uint64_t{low} << 32U | high));
}

}  // namespace

void ClusterGaps::extend() {
  for (auto id = static_cast<SubtreeId>(summaries_.size()); id < table_.size(); ++id) {
    Summary sum{table_.is_leaf(id) ? 1U : 0U, scrambled(clusters_[id])};
    for (const SubtreeId child : table_.children(id)) {
      sum.leaves += summaries_[child].leaves;
      sum.fingerprint += summaries_[child].fingerprint;
    }
    summaries_.push_back(sum);
  }
}

std::uint64_t ClusterGaps::fingerprint(SubtreeId id) {
  extend();
  return summaries_[id].fingerprint;
}

std::uint32_t ClusterGaps::quick_bound(SubtreeId a, SubtreeId b) {
  for (auto id = static_cast<SubtreeId>(sketches_.size()); id <= std::max(a, b); ++id) {
    Sketch sum{};
    sum[scrambled(clusters_[id]) % sum.size()] = 1;
    for (const SubtreeId child : table_.children(id)) {
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += sketches_[child][i];
    }
    sketches_.push_back(sum);
  }
  const Sketch &x = sketches_[a], &y = sketches_[b];
  std::uint16_t bound = 0;
  for (std::size_t i = 0; i < x.size(); ++i)
    bound +=
        std::min(static_cast<std::uint8_t>(x[i] - y[i]), static_cast<std::uint8_t>(y[i] - x[i]));
  return bound;
}

std::optional<double> ClusterGaps::within(SubtreeId a, SubtreeId b, double scale, double most) {
  extend();
  Walk found = walk(a, b, true);
  const auto share = [&] { return static_cast<double>(found.least_gap) / scale; };
  if (!found.is_exact && share() <= most) found = walk(a, b, false);
  if (share() <= most) return share();
  if (found.steps >= least_remembered_steps)
    remember({std::min(a, b), std::max(a, b), found.least_gap});
  return std::nullopt;
}

// Goes from large clusters to small ones. The first pair with a bound is not entered: no cluster
// before it is small enough to narrow its gap, and each one after it does so by one at most.
ClusterGaps::Walk ClusterGaps::walk(SubtreeId a, SubtreeId b, bool uses_bounds) {
  Walk found;
  std::int64_t skipped = 0, after = 0;
  wait_for(a, 1);
  wait_for(b, -1);
  for (; !waiting_.empty(); ++found.steps) {
    take_largest_cluster();
    const std::uint32_t known =
        uses_bounds && found.is_exact ? bound_of_taken() : detail::HashIndex::absent;
    if (known != detail::HashIndex::absent) {
      skipped = bounds_[known].least_gap;
      found.is_exact = false;
      continue;
    }
    std::int64_t sum = 0;
    for (const Surplus& each : taken_) {
      sum += each.count;
      for (const SubtreeId child : table_.children(each.id)) wait_for(child, each.count);
    }
    (found.is_exact ? found.least_gap : after) += std::abs(sum);
  }
  found.least_gap += std::max<std::int64_t>(skipped - after, 0);
  return found;
}

void ClusterGaps::wait_for(SubtreeId id, std::int64_t count) {
  waiting_.push_back({summaries_[id].leaves, clusters_[id], id, count});
  std::push_heap(waiting_.begin(), waiting_.end(), is_smaller_subtree);
}

// Leaves out the subtrees that both sides hold equally often.
void ClusterGaps::take_largest_cluster() {
  taken_.clear();
  const SubtreeId cluster = waiting_[0].cluster;
  while (!waiting_.empty() && waiting_[0].cluster == cluster) {
    std::pop_heap(waiting_.begin(), waiting_.end(), is_smaller_subtree);
    if (taken_.empty() || taken_.back().id != waiting_.back().id) {
      taken_.push_back(waiting_.back());
    } else if ((taken_.back().count += waiting_.back().count) == 0) {
      taken_.pop_back();
    }
    waiting_.pop_back();
  }
}

std::uint32_t ClusterGaps::bound_of_taken() const {
  if (taken_.size() != 2 || taken_[0].count != -taken_[1].count) return detail::HashIndex::absent;
  const SubtreeId low = taken_[1].id, high = taken_[0].id;
  return bound_index_.find(bound_hash(low, high), [&](std::uint32_t at) {
    return bounds_[at].low == low && bounds_[at].high == high;
  });
}

void ClusterGaps::remember(const Bound& bound) {
  if (bounds_.size() >= table_.size() + most_spare_bounds) {
    bounds_.clear();
    bound_index_ = {};
  }
  bound_index_.find_or_add(bound_hash(bound.low, bound.high),
                           static_cast<std::uint32_t>(bounds_.size()), [](auto) { return false; });
  bounds_.push_back(bound);
}

}  // namespace mulfold
