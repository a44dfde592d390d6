#include <gtest/gtest.h>

#include "mulfold/io/newick.hpp"
#include "mulfold/io/writer.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

std::string with_support_key(const std::string& key, const std::string& text,
                             Notes* notes = nullptr) {
  return to_newick(parse(text, {.support_key = key}, notes));
}

TEST(SupportKey, PicksAFieldOfAListAndNoOther) {
  const std::string tree = "((a,b)70/60%,(c,d)99/NA,(e,f)80,(g,h)Poa:1:5);";
  Notes notes;
  EXPECT_EQ(with_support_key("2", tree, &notes), "((a,b)60%,(c,d),(e,f),(g,h)Poa:1);");
  EXPECT_TRUE(support::has_topic(notes, "other support dropped"));
  EXPECT_EQ(with_support_key("1", tree), "((a,b)70,(c,d)99,(e,f)80,(g,h)Poa:1:5);");
}

TEST(SupportKey, PicksAFieldOfAstral) {
  EXPECT_EQ(with_support_key("q1", "((a,b)'[pp1=0.9;q1=0.7]':1,c);"), "((a,b)0.7:1,c);");
  EXPECT_EQ(with_support_key("EN", "((a,b)'[EN=12]',c);"), "((a,b)12,c);");
}

TEST(SupportKey, PicksAnAnnotationOverAllElse) {
  EXPECT_EQ(with_support_key(
                "gCF", R"(((a,b)95[&posterior=1,gCF="40.5"],(c,d)x:1:7[&gCF=3],(e,f)80[&B=1]);)"),
            "((a,b)40.5,(c,d)x:1:3,(e,f));");
  EXPECT_EQ(with_support_key("prob(percent)",
                             "#NEXUS\nbegin trees; translate 1 a;\n"
                             "tree t=((1,b)[&prob=0.5,prob(percent)=\"50\"],c);"),
            "((a,b)50,c);");
  EXPECT_EQ(with_support_key("boot", "digraph { r -> x [boot=7, support=1]; x -> a }"),
            "((a)x::7)r;");
}

TEST(SupportKey, AppliesInEveryFormat) {
  for (const std::string& format : format_names()) {
    const Writer writer(format_named(format));
    std::string text = writer.header();
    writer.write({parse("((a,b)70/60,c);")}, text);
    EXPECT_EQ(with_support_key("2", text + writer.footer()), "((a,b)60,c);") << format;
  }
}

TEST(SupportKey, ThatNoArcHasDoesNotPassInSilence) {
  EXPECT_ERROR(with_support_key("3", "((a,b)70/60,c);"), "support '3'; here --support can be 1, 2");
  EXPECT_ERROR(with_support_key("pp", "((a,b)'[pp1=1;q1=1]',c);"), "can be 'pp1', 'q1'");
  EXPECT_ERROR(with_support_key("post", "((a,b)[&posterior=1,S=x],c);"), "can be 'posterior'");
  EXPECT_ERROR(with_support_key("B", "((a,b):1[58],c);"), "can be 1");
  Notes notes;
  EXPECT_EQ(with_support_key("B", "((a,b),c);", &notes), "((a,b),c);");
  EXPECT_TRUE(support::has_topic(notes, "support not found"));
}

}  // namespace
}  // namespace mulfold
