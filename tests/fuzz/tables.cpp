// Reads any bytes as every kind of table, and as a leaf's name and annotations.
#include "mulfold/io/tables.hpp"

#include "fuzz/fuzz.hpp"
#include "mulfold/io/reader.hpp"
#include "mulfold/io/tables/tsv.hpp"

void fuzz::test(std::string_view bytes) {
  using namespace mulfold;
  const Input input = Input::memory(std::string(bytes));
  may_refuse([&] { require(!species_from_table(input)("g1", "").empty(), bytes); });
  may_refuse([&] {
    const Network tree =
        parse("(g1,(g2,A));", {.species = species_from_table(input), .keep_unmapped = true});
    require(tree.leaf_count() == 3, bytes);
  });
  may_refuse(
      [&] { require(!read_names(input).empty() && !read_names(input).contains(""), bytes); });
  Copies copies, ploidy;
  may_refuse([&] { read_copies_table(input, copies); });
  may_refuse([&] { read_ploidy_table(input, ploidy); });
  for (const char* header : {"parent;child;length\n", "left\tright\tparent\tchild\n"})
    read_records(header + std::string(bytes));
  static const SpeciesRule pattern = species_rule(R"((?i)(?P<species>\w+)\W)");
  may_refuse([&] { require(!pattern(bytes, "").empty(), bytes); });
  may_refuse([&] { static_cast<void>(read_taxa(input)); });
  may_refuse([&] { require(!read_species_list(input)("g1", "").empty(), bytes); });
  may_refuse([&] { require(!species_rule("nhx")("g1", bytes).empty(), bytes); });
  require(from_tsv_field(tsv_field(bytes)) == bytes, bytes);
}
