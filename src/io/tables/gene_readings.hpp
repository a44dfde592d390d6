#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/syntax_error.hpp"
#include "mulfold/edit/species.hpp"

namespace mulfold {

/// One way to read a table of genes and species.
struct GeneReading {
  /// "column 2 holds the genes, and column 1 their species".
  std::string description;
  SpeciesMap species{};
  /// The first line that speaks against it.
  std::optional<SyntaxError> fault{};
  /// Genes that are listed without a species.
  std::size_t missing = 0;
};

/// The likeliest first, whether it has a fault or not, and then the others that have none. Linear
/// time. Throws `SyntaxError` unless one has none.
[[nodiscard]] std::vector<GeneReading> gene_readings(std::string_view text, Notes* notes);

}  // namespace mulfold
