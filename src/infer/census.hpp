#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "infer/climb.hpp"
#include "infer/copy_ranges.hpp"
#include "infer/survey.hpp"

namespace mulfold::inference {

/// How much evidence a further copy needs.
struct Caution {
  /// Multiplies every threshold.
  double strictness = 1;
  /// Divides every variance. With 2, half of the genes stand for all.
  double precision = 1;
};

/// A further copy of a subtree of the species tree.
struct Doubling {
  Node top;
  /// The node above which it starts.
  Node place;
};

/// Why the genes cannot decide a species' number of copies.
enum class Doubt : std::uint8_t {
  none,
  /// These are for a species with several copies.
  seldom_together,
  never_together,
  /// These are for a species with one.
  extra_genes,
  two_places,
  few_genes,
};

/// Compares the genes on each copy with those of the species that have fewest.
class Census {
 public:
  Census(const SpeciesTree& tree, const Survey& survey, const Caution& caution);

  /// The weight of a second gene on one copy.
  [[nodiscard]] double sharing() const;

  /// Whether so many species have extra genes as sisters that these must be alleles or isoforms.
  [[nodiscard]] bool sees_alleles() const;

  /// Of a species that so far has this one copy.
  [[nodiscard]] Dosage dosage(Node copy) const;

  /// Disjoint subtrees that need another copy, and whose species all have room for one.
  [[nodiscard]] std::vector<Doubling> doublings(const Triplets& triplets,
                                                const std::function<bool(NameId)>& has_room) const;

  /// The one such subtree whose genes' places alone show another copy best, if any do.
  [[nodiscard]] std::optional<Doubling> doubling_by_place(
      const Triplets& triplets, const std::function<bool(NameId)>& has_room) const;

  /// By species.
  [[nodiscard]] std::vector<Doubt> doubts(const Triplets& triplets,
                                          const std::vector<Dosage>& dosages) const;

 private:
  struct Estimate {
    double value = 0, variance = 0;
  };

  /// Two kinds of evidence, which have different faults.
  struct Surplus {
    double in_families, in_all;

    [[nodiscard]] double weaker() const { return std::min(in_families, in_all); }
    [[nodiscard]] double mean() const { return weaker() > 0 ? std::sqrt(in_families * in_all) : 0; }
  };

  [[nodiscard]] std::vector<Node> reference_copies() const;
  [[nodiscard]] double significance(double excess, double variance) const;
  [[nodiscard]] Surplus surplus(Node copy, Node top) const;
  [[nodiscard]] double crowding(Node copy) const;
  [[nodiscard]] double place_evidence(const Pull& pull, double z, double ratio) const;
  [[nodiscard]] double hybrid_evidence(Pull pull, double z, double ratio) const;
  [[nodiscard]] double joint_evidence(Node top, const Pull& pull) const;
  [[nodiscard]] Doubt doubt_of_one(Node copy, const Triplets& triplets) const;

  const SpeciesTree& tree_;
  const std::vector<Survey::Genes>& genes_;
  Caution caution_;
  /// What one copy gives.
  Estimate extra_, per_tree_, when_present_;
  /// Of the copies that set that standard, one with about the fewest genes per tree.
  Node sparse_ = 0;
};

}  // namespace mulfold::inference
