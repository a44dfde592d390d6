#include "compare/cluster_index.hpp"

#include <algorithm>

#include "compare/difference.hpp"
#include "core/big_int.hpp"

namespace mulfold {
namespace {

// A prime, since path counts are often multiples of a high power of 2.
constexpr std::uint64_t hash_modulus = (std::uint64_t{1} << 63U) - 25;

}  // namespace

// The output function of SplitMix64.
std::uint64_t scrambled(std::uint64_t number) {
  number += 0x9E3779B97F4A7C15U;
  number = (number ^ number >> 30U) * 0xBF58476D1CE4E5B9U;
  number = (number ^ number >> 27U) * 0x94D049BB133111EBU;
  return number ^ number >> 31U;
}

bool ClusterIndex::have_same_cluster(const ClassTable& table, ClassId a, ClassId b) const {
  const auto cluster = [this](ClassId id) { return first_[id]; };
  const auto x = table.children(a), y = table.children(b);
  if (x.size() == 2 && y.size() == 2 &&
      std::minmax(first_[x[0]], first_[x[1]]) == std::minmax(first_[y[0]], first_[y[1]])) {
    return true;
  }
  return each_difference<BigInt>(table, a, b, cluster,
                                 [&](ClassId id, const BigInt&) { return !table.is_leaf(id); });
}

void ClusterIndex::extend(const ClassTable& table) {
  for (auto id = static_cast<ClassId>(first_.size()); id < table.size(); ++id) {
    std::uint64_t hash = table.is_leaf(id) ? scrambled(id) % hash_modulus : 0;
    for (const ClassId child : table.children(id)) {
      hash += hash_[child];
      if (hash >= hash_modulus) hash -= hash_modulus;
    }
    hash_.push_back(hash);
    first_.push_back(index_.find_or_add(
        static_cast<std::uint32_t>(scrambled(hash)), id,
        [&](ClassId old) { return hash_[old] == hash && have_same_cluster(table, id, old); }));
  }
}

Column<ClassId> ClusterIndex::add(ClassTable& table, const Network& network) {
  Column<ClassId> clusters = table.add(network);
  extend(table);
  for (ClassId& id : clusters) id = first_[id];
  return clusters;
}

}  // namespace mulfold
