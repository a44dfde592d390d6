#include "mulfold/edit/species.hpp"

#include <gtest/gtest.h>

#include <set>
#include <utility>

#include "edit/species_convention.hpp"
#include "mulfold/io/newick.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

using Species = std::vector<std::string>;

// Star trees in which each species has one of its `copies` or more, unless it is missing. In
// `form`, % is the species, # a number of the gene's own, & that of its copy, and ? a random digit.
struct GeneSet {
  std::string form;
  Species species;
  unsigned copies = 3, percent_missing = 15, trees = 60;

  [[nodiscard]] std::string text() const {
    support::Random random(1);
    std::string text;
    for (unsigned tree = 0, gene = 10'000; tree < trees; ++tree) {
      std::string leaves;
      for (const std::string& each : species) {
        if (!leaves.empty() && std::cmp_less(random.below(100), percent_missing)) continue;
        for (unsigned copy = 1, count = 1 + random.below(copies); copy <= count; ++copy) {
          leaves += leaves.empty() ? "('" : "','";
          for (const char c : form) {
            leaves += c == '%'   ? each
                      : c == '#' ? std::to_string(++gene)
                      : c == '&' ? std::to_string(copy)
                      : c == '?' ? std::to_string(1 + random.below(4))
                                 : std::string(1, c);
          }
        }
      }
      text += leaves + "');\n";
    }
    return text;
  }
};

std::string newick_of(const std::vector<Record>& records) {
  std::string text;
  for (const Record& record : records) text += to_newick(record.network);
  return text;
}

std::string guessed(const std::string& text, Notes* notes = nullptr) {
  return newick_of(with_guessed_species(support::records_in(text), notes));
}

std::set<std::string> leaf_names(const std::vector<Record>& records) {
  std::set<std::string> names;
  for (const Record& record : records) {
    for (Vertex v = 0; v < record.network.vertex_count(); ++v) {
      if (record.network.is_leaf(v)) names.emplace(record.network.name(v));
    }
  }
  return names;
}

const Species codes{"Hvul", "Osat", "Bdis", "B422", "Zmay"};
const Species binomials{"Viola_alba", "Viola_rubra", "Rosa_alba", "Rosa_rubra", "Zea_mays"};
const Species numbers{"0", "1", "2", "3", "4", "5", "10", "11"};

TEST(SpeciesGuess, FindsTheConventionAndTheOptionForIt) {
  for (const GeneSet& set :
       std::vector<GeneSet>{{"g#_%", codes},
                            {"%_g#", codes},
                            {"%|#.?", codes},
                            {"c#_g?_i?_chr?_%", codes},
                            {"%_chr?_#", codes, 8},
                            {"g#.?_%", codes, 8},
                            {"%_g#", binomials},
                            {"%_g#", binomials, 1, 70},
                            {"%_c#_g?_i?", binomials},
                            {"g#_%", binomials},
                            {"%@#", binomials},
                            {"%.c#_g?_i?", {"Zea-mays", "Zea-perennis", "Sbicolor", "Poa-sp"}},
                            {"%_g#", {"Homo_sapiens", "Mus_musculus", "Bos_taurus"}},
                            {"%_g#", {"Poa_annua", "Poa_alpina", "Zea", "Zea_mays_ssp"}},
                            {"%_g#", {"Viola_sp1", "Viola_sp2", "Viola_alba", "Rosa_canina"}},
                            {"%_g#", {"Viola_sp1", "Viola_sp2", "Rosa_sp1", "Rosa_sp2"}},
                            {"%_g#", {"Poa_D27", "Poa_K12", "Zea_B73"}},
                            {"%_g#", {"sp1", "sp2", "sp12", "out1"}},
                            {"%_g#", {"sp_1", "sp_2", "sp_3"}},
                            {"%_g#", {"T.aestivum", "T.urartu", "H.vulgare"}},
                            {"% #", {"Zea mays", "Zea perennis", "Poa annua"}},
                            {"%#.?", {"AT", "Os", "Bradi", "Solyc", "Glyma", "Mäder"}},
                            {"%_gene_#", {"A", "B"}},
                            {"&_%", codes},
                            {"%_copy&", binomials},
                            {"%_&_0", numbers},
                            {"%_&", numbers},
                            {"&_%", numbers},
                            {"g&_%", {"sp1", "sp2", "sp3", "sp4", "sp5"}},
                            {"%&", {"A", "B", "C", "O"}},
                            {"g#_%", codes, 3, 0, 2},
                            {"g#_%", codes, 3, 0, 1},
                            {"%_g#", binomials, 3, 0, 1}}) {
    SCOPED_TRACE(set.form + " with " + set.species[0] + " in " + std::to_string(set.trees));
    std::vector<Record> records = support::records_in(set.text());
    Notes notes, reversed_notes;
    const std::vector<Record> renamed = with_guessed_species(records, &notes);
    EXPECT_EQ(leaf_names(renamed), std::set(set.species.begin(), set.species.end()));
    std::ranges::reverse(records);
    static_cast<void>(with_guessed_species(records, &reversed_notes));
    if (notes.size() != 1 || reversed_notes.size() != 1) {
      ADD_FAILURE() << "expected one note";
      continue;
    }
    const std::string& hint = notes[0].text;
    EXPECT_EQ(hint, reversed_notes[0].text);
    EXPECT_NE(hint.find(std::to_string(set.species.size()) + " species"), std::string::npos);
    const std::size_t start = hint.find("--species ") + 10;
    std::string rule = hint.substr(start, hint.rfind(" does the same") - start);
    std::erase(rule, '\'');
    EXPECT_EQ(newick_of(read(Input::memory(set.text()), {.species = species_rule(rule)})),
              newick_of(renamed));
  }
}

TEST(SpeciesGuess, LeavesSpeciesAlone) {
  for (const Species& species :
       {codes, binomials, numbers, Species{"A", "B", "C"}, Species{"sp1", "sp2", "sp3", "out1"},
        Species{"sp_1", "sp_2", "sp_3", "out_1"}, Species{"A1", "A2", "B1", "B2", "C1", "C2"},
        Species{"T.aestivum", "T.urartu", "H.vulgare", "H.murinum", "O.sativa"},
        Species{"Viola_12", "Viola_34", "Rosa_56", "Rosa_78", "Zea_9"},
        Species{"Viola_sp1", "Viola_sp2", "Rosa_sp1", "Zea_sp1"},
        Species{"X_1", "X_2", "P", "Q"}}) {
    for (const unsigned copies : {1, 2}) {
      for (const unsigned percent_missing : {0, 20, 85}) {
        const std::string text = GeneSet{"%", species, copies, percent_missing}.text();
        Notes notes;
        EXPECT_EQ(guessed(text, &notes), newick_of(support::records_in(text))) << species[0];
        EXPECT_TRUE(notes.empty());
      }
    }
  }
  for (const char* text :
       {"(Viola_alba,Viola_rubra,Rosa_alba);", "(A1,A2,B1,C1);", "(RS244,RS247,RSC01,RSC02);",
        "(a_1,a_1,a_2,b_1,c_1);", "((A,B),C);((D,E),A);", "A;"})
    EXPECT_EQ(guessed(text), text);
  EXPECT_TRUE(with_guessed_species({}).empty());
}

TEST(SpeciesGuess, TakesGenesWithoutNumbersIfTheyNeverRecur) {
  EXPECT_EQ(guessed("(HBA_HUMAN,HBB_HUMAN,HBA_MOUSE);(INS_HUMAN,INS_MOUSE);"),
            "(HUMAN,HUMAN,MOUSE);(HUMAN,MOUSE);");
}

TEST(SpeciesGuess, DropsAnIsoformThatOnlySomeSpeciesHave) {
  EXPECT_EQ(guessed("(g1_P1_Zm,g2_P2_Zm,g3_P3_Zm,g4_Os);(g5_P1_Zm,g6_P2_Zm,g7_P3_Zm,g8_Os);"),
            "(Zm,Zm,Zm,Os);(Zm,Zm,Zm,Os);");
}

TEST(SpeciesGuess, SaysWhatToPassIfNothingFits) {
  EXPECT_ERROR(guessed(GeneSet{"gene#", codes}.text()), "such as 'gene10001' hardly recur");
  const std::string text = GeneSet{"g#_%", codes}.text() + "(g1_Hvul,outgroup);";
  EXPECT_ERROR(guessed(text), "'outgroup'; give --species suffix and --keep-unmapped");
  const auto kept = read(Input::memory(text), {.guess_species = true, .keep_unmapped = true});
  EXPECT_EQ(to_newick(kept.back().network), "(Hvul,outgroup);");
}

TEST(SpeciesGuess, EachConventionAgreesWithItsPattern) {
  support::Random random(2);
  for (const NameConvention& convention : name_conventions()) {
    std::string rule = convention.rule();
    std::erase(rule, '\'');
    const ReadOptions options{.species = species_rule(rule), .keep_unmapped = true};
    const std::string letters{'a', 'b', '1',
                              convention.separator == 0 ? '-' : convention.separator};
    for (int i = 0; i < 40; ++i) {
      std::string name;
      while (name.size() <= static_cast<std::size_t>(i / 3)) name += letters[random.below(4)];
      const std::string_view species = convention.species_in(name);
      EXPECT_EQ(parse("('" + name + "');", options).name(0), species.empty() ? name : species)
          << rule << " on " << name;
    }
  }
}

TEST(SpeciesList, TakesTheLongestAtEitherEnd) {
  const SpeciesRule rule = species_from_list({"Zea", "Zea_mays", "sp1", "AT", "Os", "Zea"});
  for (const auto& [gene, species] : {std::pair("Zea_g1", "Zea"),
                                      {"Zea_mays_g1", "Zea_mays"},
                                      {"Zea_g_Zea_mays", "Zea_mays"},
                                      {"Zea", "Zea"},
                                      {"AT1G01010", "AT"},
                                      {"ATP6_Os", "Os"},
                                      {"g_sp1", "sp1"}})
    EXPECT_EQ(rule(gene, ""), species);
  EXPECT_ERROR(rule("sp12_g", ""), "'sp12_g' neither starts nor ends");
  EXPECT_ERROR(rule("AT_g_Os", ""), "starts with the species 'AT' and ends with the species 'Os'");
}

TEST(SpeciesList, IsReadAsPeopleSaveIt) {
  for (const char* list :
       {"Zea mays\nPoa\n", "\xEF\xBB\xBF\"Zea mays\",\r\n\r\nPoa ,\r\nPoa\r\n", "Zea mays, Poa",
        "Zea mays\t2\nPoa\t4\n", "Our plants\nploidy;Species\n2;Zea mays\n4;Poa\n"}) {
    const SpeciesRule rule = read_species_list(Input::memory(list));
    EXPECT_EQ(to_newick(parse("(Zea mays 1,2_Poa);", {.species = rule})), "('Zea mays',Poa);")
        << list;
  }
}

TEST(SpeciesRules, KeepWhatTheyMissIfAsked) {
  for (const SpeciesRule& rule : {species_rule("prefix"), species_rule("(.)_"), species_rule("nhx"),
                                  species_from_map({{"X_A", "X"}}), species_from_list({"X"})}) {
    const char* text = "(X_A[&&NHX:S=X],P);";
    EXPECT_EQ(to_newick(parse(text, {.species = rule, .keep_unmapped = true})), "(X,P);");
    EXPECT_ERROR(parse(text, {.species = rule}), "the leaf 'P'");
  }
}

}  // namespace
}  // namespace mulfold
