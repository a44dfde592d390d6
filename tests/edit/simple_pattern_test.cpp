#include "edit/simple_pattern.hpp"

#include <gtest/gtest.h>

#include "mulfold/edit/species.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

bool is_simple(std::string_view pattern) {
  return SimplePattern::parse(pattern, [](const std::string&) { return SimplePattern::Members(); })
      .has_value();
}

std::string species_or_nothing(const SpeciesRule& rule, const std::string& name) {
  try {
    return rule(name, "");
  } catch (const Error&) {
    return "";
  }
}

TEST(SimplePattern, TakesTheUsualPatternsAndNoOthers) {
  for (const char* pattern : {"_([^_]+)$", "^(.+?)@", "^([A-Z]{4})\\d*", "\\|(?<species>\\w+)"})
    EXPECT_TRUE(is_simple(pattern)) << pattern;
  for (const char* pattern :
       {"(a|b)", "(a)+", "(a)(b)", "((a))", "(a++)", "(?i)(a)", "\\b(a)", "(a)\\1", "([]a])",
        "([[:alpha:]])", "(a$)", "(^a)", "\\<(a)", "(a{,2})"})
    EXPECT_FALSE(is_simple(pattern)) << pattern;
}

// Inside `(?:...)`, the same pattern goes to Boost.Regex.
TEST(SimplePattern, FindsWhatTheGeneralMatcherFinds) {
  support::Random random(1);
  const auto any = [&](const std::vector<std::string>& all) {
    return all[random.below(all.size())];
  };
  const auto repeats = [&](std::size_t least) {
    std::string text;
    for (auto count = least + random.below(2); count != 0; --count) {
      text += any({"a", "_", ".", "\\.", "\\d", "\\w", "[^_]", "[a-b1]", "[\\d_]"});
      text += any({"", "", "?", "*", "+", "+", "??", "*?", "+?", "{2}", "{1,2}", "{2,}", "{0,2}?"});
    }
    return text;
  };
  for (int round = 0; round < 200; ++round) {
    std::string pattern = any({"", "^"});
    pattern += repeats(0) + '(';
    pattern += repeats(1) + ')';
    pattern += repeats(0);
    pattern += any({"", "$"});
    ASSERT_TRUE(is_simple(pattern)) << pattern;
    const SpeciesRule simple = species_from_pattern(pattern);
    const SpeciesRule general = species_from_pattern("(?:" + pattern + ')');
    for (int i = 0; i < 20; ++i) {
      std::string name;
      for (auto size = random.below(9); size != 0; --size) name += "ab1_."[random.below(5)];
      ASSERT_EQ(species_or_nothing(simple, name), species_or_nothing(general, name))
          << pattern << " on " << name;
    }
  }
}

TEST(SimplePattern, LeavesLongSearchesToTheGeneralMatcher) {
  EXPECT_EQ(species_from_pattern("([ab]+)$")(std::string(100, 'a') + "_b", ""), "b");
}

}  // namespace
}  // namespace mulfold
