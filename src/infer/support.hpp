#pragma once

#include "infer/search.hpp"

namespace mulfold::inference {

/// Below this, an answer is called unsure.
inline constexpr double good_support = 0.9;

/// The tree of all the genes, with the support that the replicates give to its parts.
[[nodiscard]] Inference with_support(const Problem& problem, const Found& found,
                                     std::vector<Topology> replicates);

/// Says what was found, and what is unsure.
void explain(const Inference& result, const Problem& problem, const Found& found, Notes* notes);

/// The first few names, and the number of the others.
[[nodiscard]] std::string some_of(std::vector<std::string> names);

/// In words that follow a list of species.
[[nodiscard]] std::string doubt_text(Doubt doubt);
[[nodiscard]] std::string allele_doubt_text();

}  // namespace mulfold::inference
