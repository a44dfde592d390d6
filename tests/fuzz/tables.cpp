// Reads any bytes as a gene table, a list of taxa, and a leaf's annotations.
#include "fuzz/fuzz.hpp"
#include "mulfold/io/read_options.hpp"
#include "mulfold/io/tsv.hpp"

void fuzz::test(std::string_view bytes) {
  using namespace mulfold;
  const Input input = Input::memory(std::string(bytes));
  may_refuse([&] { require(!species_from_table(input)("g1", "").empty(), bytes); });
  may_refuse([&] { static_cast<void>(read_taxa(input)); });
  may_refuse([&] { require(!species_rule("nhx")("g1", bytes).empty(), bytes); });
  require(from_tsv_field(tsv_field(bytes)) == bytes, bytes);
}
