// If a share q of the spare copies is kept, K copies give a dosage of 1 + (K - 1) q. If they came
// by doubling again and again, each time with that loss, they give only K to the power of log2(1 +
// q).
#include "infer/copy_ranges.hpp"

#include <algorithm>
#include <cmath>

#include "infer/logarithm.hpp"

namespace mulfold::inference {
namespace {

// A species' own variance gives its retention to about this, and too low where a clade loses
// together.
constexpr double retention_error = 0.3;
constexpr double full_retention = 0.9;
constexpr double most_copies = 64;

// `nesting` goes from the first of those models to the second.
double dosage_of(double copies, double retention, double nesting) {
  const double doubled = logarithm(copies) * logarithm(1 + retention) / std::numbers::ln2;
  return nesting * doubled + (1 - nesting) * logarithm(1 + (copies - 1) * retention);
}

std::uint32_t copies_for(double dosage, double retention, double nesting) {
  std::uint32_t copies = 2;
  while (copies < most_copies &&
         dosage_of(copies + 0.5, retention, nesting) < logarithm(std::max(dosage, 1.0)))
    ++copies;
  return copies;
}

double median_of(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

struct Retention {
  double by_mean, by_variance;
};

Retention shared_retention(const std::vector<Dosage>& dosages, const LeafCounts& copies) {
  const auto spare = [](const Dosage& dosage) {
    return std::max(dosage.mean - 1, least_retention);
  };
  std::vector<double> spares(dosages.size()), by_mean, by_variance;
  std::ranges::transform(dosages, spares.begin(), spare);
  std::ranges::sort(spares);
  for (const Dosage& dosage : dosages) {
    if (spare(dosage) > 1.5 * spares[spares.size() / 8]) continue;
    // A search that lacks copies tends to add too many, so it is believed for only one more.
    const double fewest = std::max(1.0, std::ceil(spare(dosage) - 2 * dosage.error - 0.1));
    by_mean.push_back(spare(dosage) /
                      std::clamp(copies[dosage.species] - 1.0, fewest, std::max(fewest, 2.0)));
    by_variance.push_back(dosage.retention);
  }
  return {std::clamp(median_of(by_mean), least_retention, 1.0), median_of(by_variance)};
}

}  // namespace

void estimate_ranges(const std::vector<Dosage>& dosages, const LeafCounts& copies,
                     std::vector<CopyRange>& ranges) {
  if (dosages.empty()) return;
  const auto [by_mean, by_variance] = shared_retention(dosages, copies);
  for (const auto& [species, mean, error, own, is_counted] : dosages) {
    const bool is_full = own > full_retention;
    const double likely = is_full ? 1 : std::max(by_mean, own - retention_error);
    const double lowest =
        is_full ? 1
                : std::max(std::min(by_mean, by_variance - retention_error / 3), least_retention);
    ranges[species] = {.least = copies_for(mean - 2 * error, 1, 0),
                       .likely = copies_for(mean - (is_full ? 0.5 : 1.5) * error, likely, 0.5),
                       .most = copies_for(is_full ? mean : mean + error, lowest, 1),
                       .retention = is_full ? 1 : std::min(by_mean, by_variance)};
  }
}

}  // namespace mulfold::inference
