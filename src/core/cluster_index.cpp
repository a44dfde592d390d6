#include "core/cluster_index.hpp"

#include <algorithm>

#include "core/big_int.hpp"
#include "core/difference.hpp"

namespace mulfold {
namespace {

// A prime, since path counts are often multiples of a high power of 2.
constexpr std::uint64_t hash_modulus = (std::uint64_t{1} << 63U) - 25;

}  // namespace

bool ClusterIndex::have_same_cluster(const SubtreeTable& table, SubtreeId a, SubtreeId b) const {
  const auto cluster = [this](SubtreeId id) { return first_[id]; };
  const auto x = table.children(a), y = table.children(b);
  if (x.size() == 2 && y.size() == 2 &&
      std::minmax(first_[x[0]], first_[x[1]]) == std::minmax(first_[y[0]], first_[y[1]])) {
    return true;
  }
  return each_difference<BigInt>(table, a, b, cluster,
                                 [&](SubtreeId id, const BigInt&) { return !table.is_leaf(id); });
}

void ClusterIndex::extend(const SubtreeTable& table) {
  for (auto id = static_cast<SubtreeId>(first_.size()); id < table.size(); ++id) {
    std::uint64_t hash = table.is_leaf(id) ? scrambled(id) % hash_modulus : 0;
    for (const SubtreeId child : table.children(id)) {
      hash += hash_[child];
      if (hash >= hash_modulus) hash -= hash_modulus;
    }
    hash_.push_back(hash);
    first_.push_back(index_.find_or_add(
        static_cast<std::uint32_t>(scrambled(hash)), id,
        [&](SubtreeId old) { return hash_[old] == hash && have_same_cluster(table, id, old); }));
  }
}

Column<SubtreeId> ClusterIndex::add(SubtreeTable& table, const Network& network) {
  Column<SubtreeId> clusters = table.add(network);
  extend(table);
  for (SubtreeId& id : clusters) id = first_[id];
  return clusters;
}

}  // namespace mulfold
