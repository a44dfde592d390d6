#include <gtest/gtest.h>

#include "mulfold/codes/check.hpp"
#include "mulfold/codes/encode.hpp"
#include "mulfold/generate/enumerate.hpp"
#include "mulfold/io/code_text.hpp"
#include "naive/classes.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

std::string fault_text(std::string_view text, CodeKind kind, CodeClass which) {
  return why_not(parse_code(text, kind), which).value_or(CodeFault()).text;
}

TEST(CodeClasses, AgreeWithTheNetworksClasses) {
  std::set<std::pair<CodeClass, bool>> answers;
  Enumeration all(NetworkFamily{.leaves = 2, .interior = 5});
  for (int i = 0; const std::optional<Network> network = all.next(); ++i) {
    const CodeKind kind = i % 2 == 0 ? CodeKind::cover : CodeKind::partition;
    const Code code = encode(*network, kind, {.order = Ordering::named(Ordering::names()[i % 3])});
    for (const CodeClass which :
         code_classes_named("non-degenerate,tree-child,tree-sibling,tree-based", kind)) {
      const bool holds = naive::is_in_class(naive::from_network(*network), class_name(which));
      ASSERT_EQ(!why_not(code, which), holds) << class_name(which) << ' ' << to_text(code);
      answers.emplace(which, holds);
    }
  }
  EXPECT_EQ(answers.size(), 8);
}

TEST(CodeClasses, FaultsNameTheBlock) {
  const std::string cover = "{{1},{2},{3},{2,3},{4,5}}";
  EXPECT_EQ(
      fault_text(cover, CodeKind::cover, CodeClass::tree_based),
      "condition tree-based fails at block {2,3}: it is one of 3 blocks within the 2 labels {2,3}");
  EXPECT_EQ(fault_text(cover, CodeKind::cover, CodeClass::tree_sibling),
            "condition tree-sibling fails at block {2}: none of the 2 blocks that hold 2 has a "
            "label of its own");
}

TEST(CodeClasses, ACodeThatIsNotExpandingIsInNoClassOfNetworks) {
  for (const CodeClass which : {CodeClass::tree_sibling, CodeClass::tree_based}) {
    EXPECT_NE(fault_text("{{1,1}}", CodeKind::partition, which).find("EP1"), std::string::npos);
    EXPECT_NE(fault_text("{{1,99999999999}}", CodeKind::cover, which), "");
  }
  EXPECT_ERROR(code_classes_named("tree-generated", CodeKind::cover), "choose from expanding");
}

}  // namespace
}  // namespace mulfold
