#include "mulfold/io/distinct.hpp"

#include "core/hash.hpp"
#include "core/scratch.hpp"
#include "io/packed_topology.hpp"

namespace mulfold {
namespace {

std::uint64_t scrambled(std::uint64_t sum) {
  sum = (sum ^ sum >> 31U) * 0x9E3779B97F4A7C15U + 1;
  return (sum ^ sum >> 29U) * 0xD1B54A32D192ED03U;
}

// Each vertex gets a hash of its subtree. Their sum also tells how often a subtree is shared.
// Nothing if a leaf has no name.
std::optional<std::uint64_t> topology_hash(const Network& network) {
  const NetworkColumns& columns = network.columns();
  const Names& names = network.names();
  Scratch<std::uint64_t> hashes(columns.name.size());
  std::uint64_t total = 0;
  for (std::size_t v = 0; v < hashes.size(); ++v) {
    const std::size_t first = columns.first_arc[v], end = columns.first_arc[v + 1];
    std::uint64_t sum = 0;
    if (first == end) {
      const std::string_view name = names[columns.name[v]];
      if (name.empty()) return std::nullopt;
      sum = XXH3_64bits(name.data(), name.size());
    } else {
      sum =
          hashes[columns.head[first]] * (end - first == 1 ? 0 : 1) + hashes[columns.head[end - 1]];
      for (std::size_t arc = first + 1; arc + 1 < end; ++arc) sum += hashes[columns.head[arc]];
    }
    total += hashes[v] = scrambled(sum);
  }
  return total;
}

}  // namespace

DistinctNetworks::Sighting DistinctNetworks::look_at(const Network& network) const {
  const std::optional<std::uint64_t> hash = topology_hash(network);
  // `canon` has the words for a leaf without a name.
  if (hash && !expects_repeats_.load(std::memory_order_relaxed)) return {*hash, std::nullopt};
  return {hash.value_or(0), canon(network)};
}

std::size_t DistinctNetworks::compare(const Canon& form, std::size_t if_new) {
  const std::size_t id = compared_.add(form);
  if (id == topology_of_compared_.size()) topology_of_compared_.push_back(if_new);
  return topology_of_compared_[id];
}

std::size_t DistinctNetworks::add(const Network& network, const Sighting& sighting) {
  const std::size_t next = counts_.size();
  const std::size_t at =
      index_.find_or_add(sighting.hash >> 32U, groups_.size(),
                         [&](std::size_t old) { return groups_[old].hash == sighting.hash; });
  const bool is_first = at == groups_.size();
  if (is_first) groups_.push_back({sighting.hash, none, next});
  Group& group = groups_[at];
  std::size_t id = next;
  if (is_first && !sighting.form) {
    group.packed_at = packed_.size();
    pack_topology(network, packed_);
  } else {
    if (group.packed_at != none)
      compare(canon(unpack_topology(&packed_[group.packed_at])), group.first_topology);
    group.packed_at = none;
    id = sighting.form ? compare(*sighting.form, next) : compare(canon(network), next);
  }
  if (id == next) counts_.push_back(0);
  ++counts_[id];
  new_until_rare_ = is_first ? std::max(new_until_rare_, 1U) - 1 : 16;
  if (const bool expects = new_until_rare_ != 0; expects != expects_repeats_)
    expects_repeats_ = expects;
  return id;
}

}  // namespace mulfold
