#include "mulfold/distance/profiles.hpp"

#include <algorithm>

#include "distance/metrics.hpp"

namespace mulfold {

struct Profiler::State {
  Metric metric;
  SubtreeTable subtrees;
  ClusterIndex clusters{};
};

Profiler::Profiler(Metric metric, SubtreeTable vocabulary)
    : state_(std::make_unique<State>(State{metric, std::move(vocabulary)})) {}
Profiler::Profiler(Profiler&&) noexcept = default;
Profiler& Profiler::operator=(Profiler&&) noexcept = default;
Profiler::~Profiler() = default;

const SubtreeTable& Profiler::subtrees() const { return state_->subtrees; }

Profile Profiler::add(const Network& network) {
  auto& [metric, subtrees, clusters] = *state_;
  Column<SubtreeId> ids = definition_of(metric).multiset(network, subtrees, clusters);
  std::sort(ids.begin(), ids.end());
  Profile profile;
  profile.reserve(ids.size());
  for (const SubtreeId id : ids) {
    if (profile.empty() || profile.back().id != id) profile.push_back({id, 0});
    ++profile.back().count;
  }
  return profile;
}

std::uint64_t profile_size(std::span<const SubtreeCount> profile) {
  std::uint64_t size = 0;
  for (const SubtreeCount entry : profile) size += entry.count;
  return size;
}

std::uint64_t profile_distance(std::span<const SubtreeCount> a, std::span<const SubtreeCount> b) {
  std::uint64_t shared = 0;
  auto other = b.begin();
  for (const SubtreeCount entry : a) {
    while (other != b.end() && other->id < entry.id) ++other;
    if (other != b.end() && other->id == entry.id) shared += std::min(entry.count, other->count);
  }
  return profile_size(a) + profile_size(b) - 2 * shared;
}

}  // namespace mulfold
