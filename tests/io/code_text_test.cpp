#include "codes/code_support.hpp"

namespace mulfold {
namespace {

TEST(CodeText, TakesAnyOrderSpacingAndRepeats) {
  const Code code =
      partition_from(" { {5 ,4},\t{2,1} , {3,4} ^ 01,{1,2} }  A , 'b c',\"C\" order=dict ");
  EXPECT_EQ(to_text(code), "{{4,5},{1,2},{3,4},{1,2}}\tA,'b c',C\torder=dict");
  EXPECT_EQ(to_newick(decode(code)), "((A,'b c'),(C,(A,'b c')));");
  EXPECT_EQ(to_text(parse_code("[[0,0],[2, 1,0],[3]]", CodeKind::vector)), "[[1,2],[3,0]]");
  EXPECT_EQ(to_text(parse_code("(3,4) (1,2)\tx,y,z", CodeKind::matching)), "(3,4)(1,2)\tx,y,z");
}

TEST(CodeText, NamesThatLookLikeFieldsStayNames) {
  for (const char* newick :
       {"gaps;", "1;", "(gaps,x);", "(a,gaps);", "'order=lex';", "('a\tb',gapsy);",
        "('(1,2)','it''s');", "(007,7);", "('\"x\"',\xc3\xa9);"}) {
    for (const std::string& name : code_kind_names()) {
      const CodeKind kind = code_kind_named(name);
      const std::string line = to_text(encode(parse(newick), kind));
      EXPECT_EQ(to_newick(decode(parse_code(line, kind))), newick) << line;
    }
  }
}

TEST(CodeText, ErrorsNameThePlace) {
  EXPECT_ERROR(partition_from("((1,2),3);"), "1:1: expected a partition such as");
  EXPECT_ERROR(partition_from("{{1,2}"), "1:7: expected ',' or '}' but found the end");
  EXPECT_ERROR(partition_from("{{1,-2}}"), "1:5: expected a label");
  EXPECT_ERROR(partition_from("{{1},{}}"), "1:7: expected a label");
  EXPECT_ERROR(partition_from("{{1},{0,2}}"), "1:6: a block holds 0");
  EXPECT_ERROR(partition_from("{{1}^0}"), "1:2: a block has the count 0");
  EXPECT_ERROR(partition_from("{{1}^}"), "1:6: expected a count");
  EXPECT_ERROR(partition_from("{{18446744073709551616}}"), "1:3: this label is too large");
  EXPECT_ERROR(partition_from("{{1}}x"), "1:6: expected a tab");
  EXPECT_ERROR(partition_from("{{1,2}}\tA,A"), "1:9: the name 'A' is listed twice");
  EXPECT_ERROR(partition_from("{{1,2}}\tA,"), "1:11: expected a leaf's name");
  EXPECT_ERROR(partition_from("{{1,2}}\tA,''"), "name is empty");
  EXPECT_ERROR(partition_from("{{1,2}}\tA B"), "1:11: expected ','");
  EXPECT_ERROR(partition_from("{{1,2}}\tA,'B"), "1:11: this quote is not closed");
  EXPECT_ERROR(partition_from("{{1}}\torder=up"), "1:7: 'up' is not an ordering");
  EXPECT_ERROR(partition_from("{{1}}\torder=lex\torder=dict"), "named twice");
  EXPECT_ERROR(parse_code("{{1}}\torder=lex", CodeKind::cover, Ordering::dict()), "contradicts");
  EXPECT_ERROR(parse_code("[[1,0,2]]", CodeKind::vector), "1:2: a block holds 0");
}

TEST(CodeText, FindsABlockAgain) {
  const auto column = [](std::string_view line, std::size_t block) {
    return place_of_block(line, block, {}).position.column;
  };
  EXPECT_EQ(column("{{1,2}^12, {3}}", 1), 12U);
  EXPECT_EQ(column("[[0,0],[1,2],[3,0]]", 1), 14U);
  EXPECT_EQ(column("(1,2)(3,4)", 0), 1U);
}

}  // namespace
}  // namespace mulfold
