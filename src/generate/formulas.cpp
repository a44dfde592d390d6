#include "generate/formulas.hpp"

#include <algorithm>
#include <cmath>

#include "core/big_int.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

using BigRow = std::vector<BigInt>;

/// Takes the share of one piece of work that is done.
using Report = std::function<void(double)>;

double share(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

// A tree is an unordered pair of smaller trees.
BigInt binary_multrees(std::size_t leaves, std::uint64_t labels, const Report& report) {
  BigRow trees(leaves + 1);
  trees[1] = labels;
  for (std::size_t m = 2; m <= leaves; ++m) {
    for (std::size_t i = 1; 2 * i < m; ++i) trees[m] += trees[i] * trees[m - i];
    if (m % 2 == 0) trees[m] += trees[m / 2] * (trees[m / 2] + 1) / 2;
    report(share(m, leaves));
  }
  return trees[leaves];
}

// A tree is a multiset of two or more smaller trees: the Euler transform, less the single tree.
BigInt multrees(std::size_t leaves, std::uint64_t labels, const Report& report) {
  BigRow forests(leaves + 1);
  BigRow divisor_sums(leaves + 1);
  BigInt trees;
  for (std::size_t m = 1; m <= leaves; ++m) {
    BigInt sum = divisor_sums[m];
    for (std::size_t i = 1; i < m; ++i) sum += divisor_sums[i] * forests[m - i];
    trees = m == 1 ? BigInt(labels) : BigInt(sum / m);
    forests[m] = trees * (m == 1 ? 1 : 2);
    for (std::size_t multiple = m; multiple <= leaves; multiple += m) {
      divisor_sums[multiple] += trees * m;
    }
    report(share(m, leaves));
  }
  return trees;
}

BigInt count_members(const MulTreeFamily& family, const Report& report) {
  const auto with_labels = family.binary ? binary_multrees : multrees;
  if (!family.all_labels) return with_labels(family.leaves, family.labels, report);
  if (family.labels > family.leaves) return 0;
  BigInt total;
  BigInt signed_binomial = 1;
  for (std::uint64_t unused = 0; unused < family.labels; ++unused) {
    const std::uint64_t rest = family.labels - unused;
    total += signed_binomial * with_labels(family.leaves, rest,
                                           [&](double) { report(share(unused, family.labels)); });
    signed_binomial = -signed_binomial * rest / (unused + 1);
  }
  return total;
}

// S(n, j) for j up to `most`.
BigRow stirling_row(std::size_t n, std::size_t most, const Report& report) {
  BigRow row(most + 1);
  row[0] = 1;
  for (std::size_t i = 1; i <= n; ++i) {
    for (std::size_t j = most; j > 0; --j) row[j] = row[j] * j + row[j - 1];
    row[0] = 0;
    report(0);
  }
  return row;
}

// Counts acyclic graphs in which no two vertices have the same children, by inclusion and
// exclusion over their roots. Of the vertices, j have leaves as children and u have none.
class RootSieve {
 public:
  RootSieve(std::size_t most_with_leaves, std::size_t interior, const Report& report)
      : interior_(interior),
        any_roots_(most_with_leaves + 1, BigRow(interior + 1)),
        one_root_(most_with_leaves + 1) {
    any_roots_[0][0] = 1;
    for (std::size_t size = 0; size < interior; ++size) {
      for (std::size_t j = 0; j <= std::min(size, most_with_leaves); ++j) {
        add_roots_above(j, size - j);
        report(share(size, interior));
      }
    }
  }

  /// With `interior` vertices in all.
  [[nodiscard]] const BigInt& with_one_root(std::size_t j) const { return one_root_[j]; }

 private:
  // Adds t roots without leaves, on distinct new sets of children, and s with leaves, on any sets.
  void add_roots_above(std::size_t j, std::size_t u) {
    const std::size_t size = j + u;
    const BigInt new_sets = (BigInt(1) << size) - 1 - u;
    BigInt graphs = std::move(any_roots_[j][u]);
    for (std::size_t t = 0; size + t <= interior_ && graphs != 0; ++t) {
      BigInt ways = graphs;
      for (std::size_t s = 0; size + t + s <= interior_ && j + s < any_roots_.size(); ++s) {
        if (s != 0) ways = ways * (j + s) / s;
        BigInt term = ways << (s * size);
        if ((s + t) % 2 == 0) term = -term;
        if (size + t + s == interior_) {
          one_root_[j + s] += term * (s + t);
        } else if (s + t != 0) {
          any_roots_[j + s][u + t] += term;
        }
      }
      graphs = graphs * (new_sets - t) / (t + 1);
    }
  }

  std::size_t interior_;
  std::vector<BigRow> any_roots_;
  BigRow one_root_;
};

BigInt count_members(const NetworkFamily& family, const Report& report) {
  const std::size_t interior = family.interior.value_or(0);
  if (interior == 0) return family.leaves == 1 ? 1 : 0;
  const std::size_t most = std::min<std::size_t>(family.leaves, interior);
  const BigRow leaf_partitions = stirling_row(family.leaves, most, report);
  const RootSieve sieve(most, interior, report);
  BigInt total;
  for (std::size_t j = 1; j <= most; ++j) total += leaf_partitions[j] * sieve.with_one_root(j);
  return total;
}

std::optional<double> steps_for(const MulTreeFamily& family) {
  if (family.all_labels && family.labels > family.leaves) return 0;
  const auto leaves = static_cast<double>(family.leaves);
  const auto labels = static_cast<double>(family.labels);
  const double words = 1 + leaves * std::log2(4 * labels) / 64;
  return (family.all_labels ? labels : 1) * leaves * leaves * std::pow(words, 1.6) / 10;
}

std::optional<double> steps_for(const NetworkFamily& family) {
  const auto is_automatic = [](NetworkClass which) {
    return which == NetworkClass::phylogenetic || which == NetworkClass::labelable ||
           which == NetworkClass::stable;
  };
  if (family.binary || !std::ranges::all_of(family.classes, is_automatic)) return {};
  const auto k = static_cast<double>(family.interior.value_or(0));
  const auto n = static_cast<double>(family.leaves);
  const double most = std::min(n, k);
  return (k * k * most * most / 24) * (k * k / 128) + n * most * n / 16;
}

}  // namespace

std::optional<double> formula_steps(const Family& family) {
  return std::visit([](const auto& each) { return steps_for(each); }, family);
}

std::string count_by_formula(const Family& family, const Progress& progress) {
  const Report report = [&](double done) {
    allow_interrupt();
    if (progress) progress(0, done);
  };
  return std::visit([&](const auto& each) { return count_members(each, report); }, family).str();
}

}  // namespace mulfold
