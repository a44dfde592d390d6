#include "mulfold/io/newick.hpp"

#include <gtest/gtest.h>

#include "core/number_text.hpp"
#include "mulfold/io/reader.hpp"
#include "naive/graph.hpp"
#include "support/samples.hpp"
#include "system/byte_scan.hpp"

namespace mulfold {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

void expect_rewritten(const Cases& cases) {
  for (const auto& [text, expected] : cases) EXPECT_EQ(to_newick(parse(text)), expected) << text;
}

TEST(Newick, ReadsNames) {
  expect_rewritten({
      {"A;", "A;"},
      {"((p,q)inner,r)top;", "((p,q)inner,r)top;"},
      {"('Cook''s pine',Cook's,\"a \"\"b\"\"\");", "('Cook''s pine','Cook''s','a \"b\"');"},
      {"( Homo sapiens :1, a_b ,'x');", "('Homo sapiens':1,a_b,x);"},
      {"('a;b','[c]','#H1','(,)');", "('a;b','[c]','#H1','(,)');"},
      {"(Mentha×piperita,H1);", "(Mentha×piperita,H1);"},
      {"('Rangifer \ntarandus',b);", "('Rangifer tarandus',b);"},
  });
}

TEST(Newick, ReadsValuesAndComments) {
  expect_rewritten({
      {"(p:2.5e-3,q:4E+1,r:0,s,t:-1,u:+.5):7;", "(p:0.0025,q:40,r:0,s,t:-1,u:0.5):7;"},
      {"(p:1e7,q:1e-30,r:1.5e300);", "(p:10000000,q:1e-30,r:1.5e+300);"},
      {"[&R] (a[x[y];'z]:[c]1[d],\n\tb : 2)95/80:1[e];[f]", "(a:1,b:2)95/80:1;"},
      {"(a:1:90,b::80,c:);", "(a:1:90,b::80,c);"},
  });
}

TEST(Newick, ReadsHybrids) {
  expect_rewritten({
      {"((p,#H7),((q)#H7,r));", "((p,(q)#H1),(#H1,r));"},
      {"((p,(q)#H1:::0.35),(#H1,r));", "((p,(q)#H1:::0.35),(#H1:::0.65,r));"},
      {"((q)#H0[&gamma=.7]:1,#H0);", "((q)#H1:1::0.7,#H1:::0.3);"},
      {"(p,((q)#H1:1::0.6,#H1:2::0.4));", "(p,((q)#H1:1::0.6,#H1:2::0.4));"},
      {"((a)#H1,(b)#H12,(c)#LGT1,(#LGT1,#H12,##H1));", "((a)#H1,(b)#H2,(c)#H3,(#H3,#H2,#H1));"},
      {"((#UID_1,x),(B#UID_1,y));", "((B#H1,x),(#H1,y));"},
      {"(h#1,((a,b)h#1,c));", "((a,b)h#H1,(#H1,c));"},
      {"(((d,(b)#H1),(c,(b)#H1)),(#H1,a));", "(((d,(b)#H1),(c,#H1)),(#H1,a));"},
      {"(((a)#H2,b)#H1,(b,(a)#H2)#H1,#H2);", "(((a)#H2,b)#H1,#H1,#H2);"},
  });
  const Network network = parse("((q)#LGT7,#LGT7);");
  EXPECT_EQ(network.tag(network.children(network.root())[0]), "LGT7");
}

TEST(Newick, NamesThePlaceAndCauseOfAnError) {
  const Cases cases = {
      {"(a(b,c));", ":1:3: expected ',' or ')' but found '('"},
      {"(a,\n(b,c)\n(d,e));", ":3:1: expected ',' or ')'"},
      {"(a\nb,c);", ":2:1: expected ',' or ')' but found 'b'"},
      {"(×,b,,c);", ":1:6: a leaf has no name"},
      {"((a,b),", ":1:8: the record ends with 1 parenthesis still open"},
      {"(a,b));", ":1:6: this ')' has no '('"},
      {"(a,b),c;", ":1:6: this ',' is outside"},
      {"(a,b)(c,d);", ":1:6: expected ';'"},
      {"(a:1x,b);", ":1:4: the length '1x' is not a finite number"},
      {"(a:nan,b);", "the length 'nan'"},
      {"(a:1e999,b);", "the length '1e999'"},
      {"(a:1:2:0.5:4,b);", "too many ':'"},
      {"((a)#H1:::70,#H1);", "the gamma '70' is not a number from 0 to 1"},
      {"(a,'b);", ":1:4: this quote is not closed"},
      {"(a,'b);\n(c',d);", ":1:4: this quote is not closed"},
      {"(a,b[x);", ":1:5: this comment is not closed"},
      {"(a,#H1);", ":1:4: the hybrid '#H1' has neither children nor a name"},
      {"(clone#1,b);", "'#1' occurs only once"},
      {"(a#1,b#1);", "has two names, 'a' and 'b'"},
      {"((a)#H1,(b)#H1);", ":1:12: the hybrid '#H1' has two different subtrees"},
      {"((p,(q,#H2)#H1),((r,#H1)#H2,s));", "cycle"},
      {"(a,#H1)#H1;", "cycle"},
      {"(a\x01z,b);", "'\\x01'"},
  };
  for (const auto& each : cases) EXPECT_ERROR(parse(each.first), each.second);
}

TEST(Newick, WritesWhatItReads) {
  for (const Network& network : support::sample_networks()) {
    const Network again = parse(to_newick(network));
    ASSERT_TRUE(naive::isomorphic(again, network)) << to_newick(network);
    ASSERT_EQ(to_newick(again), to_newick(network));
  }
}

TEST(Newick, LengthsSurviveExactly) {
  support::Random random(5);
  NetworkColumns columns = parse(support::caterpillar(5000, 10)).columns();
  while (columns.length.size() < columns.head.size()) {
    const double digits = random.below(1U << 30U) - 1e8;
    columns.length.push_back(digits / std::pow(10, random.below(30) - 8) / (1 + random.below(3)));
  }
  const Network network(std::move(columns));
  EXPECT_EQ(parse(to_newick(network)).columns().length, network.columns().length);
}

TEST(Newick, IntegersOfEveryLength) {
  for (std::uint64_t value = 0; value < 1'000'000'000'000; value += 1 + value / 3000) {
    std::array<char, longest_number> text{};
    ASSERT_EQ(std::string(text.data(), put_integer(text.data(), value)), std::to_string(value));
  }
}

TEST(Newick, ASecondThreadChangesNothing) {
  const std::string text = support::caterpillar(150'000, 50'000);
  EXPECT_EQ(to_newick(parse(text, {.threads = 2})), text);
  EXPECT_ERROR(parse(text.substr(0, text.size() - 2), {.threads = 2}), "cut off");
}

TEST(NewickScan, BothPathsMarkExactlyTheMembers) {
  const ByteSet set = ByteSet("(),;~").and_blanks();
  support::Random random(6);
  for (std::size_t size = 0; size < 600; ++size) {
    std::string text(size, ' ');
    for (char& c : text) c = static_cast<char>(random.below(256));
    std::vector<std::uint64_t> expected((size + 63) / 64);
    for (std::size_t i = 0; i < size; ++i) {
      const auto byte = static_cast<unsigned char>(text[i]);
      const bool is_member = byte <= 32 || byte == 127 ||
                             std::string_view("(),;~").find(text[i]) != std::string_view::npos;
      if (is_member) expected[i / 64] |= std::uint64_t{1} << (i % 64);
    }
    for (const auto mark : {mark_bytes, mark_bytes_portable}) {
      std::vector<std::uint64_t> bits(expected.size(), 12345);
      mark(text, set, bits.data());
      ASSERT_EQ(bits, expected);
    }
  }
}

}  // namespace
}  // namespace mulfold
