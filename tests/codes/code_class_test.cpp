#include "mulfold/classes/code_class.hpp"

#include <gtest/gtest.h>

#include "mulfold/codes/encode.hpp"
#include "mulfold/generate/enumerate.hpp"
#include "mulfold/io/codes.hpp"
#include "naive/block_conditions.hpp"
#include "naive/classes.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

std::string fault_text(std::string_view text, CodeKind kind, AnyClass which) {
  return why_not(parse_code(text, kind), which).value_or(CodeFault()).text;
}

std::vector<Network> small_labelable_networks() {
  std::vector<Network> networks;
  for (const NetworkFamily& family :
       {NetworkFamily{.leaves = 2, .interior = 5}, NetworkFamily{.leaves = 3, .interior = 3},
        NetworkFamily{.leaves = 3, .binary = true, .reticulations = 2}}) {
    for (Enumeration all(family); const std::optional<Network> network = all.next();)
      networks.push_back(*network);
  }
  return networks;
}

TEST(CodeClasses, AgreeWithTheNetworksClasses) {
  std::set<std::pair<NetworkClass, bool>> answers;
  for (int i = 0; const Network& network : small_labelable_networks()) {
    const CodeKind kind = ++i % 2 == 0 ? CodeKind::cover : CodeKind::partition;
    const Code code = encode(network, kind, {.order = Ordering::named(Ordering::names()[i % 3])});
    for (const NetworkClass which : all_network_classes()) {
      const bool holds = naive::is_in_class(naive::from_network(network), class_name(which));
      ASSERT_EQ(!why_not(code, which), holds) << class_name(which) << ' ' << to_text(code);
      answers.emplace(which, holds);
    }
  }
  // All are phylogenetic, labelable and stable.
  EXPECT_EQ(answers.size(), 2 * all_network_classes().size() - 3);
}

TEST(CodeClasses, NormalAndOrchardAreTheStatedConditions) {
  for (const Network& network : small_labelable_networks()) {
    const Code code = encode(network, CodeKind::cover);
    naive::Cover cover{static_cast<int>(network.leaf_count()), {}};
    for (std::size_t i = 0; i < code.size(); ++i)
      cover.blocks.emplace_back(code.block(i).begin(), code.block(i).end());
    ASSERT_EQ(!why_not(code, NetworkClass::normal), naive::is_normal_cover(cover)) << to_text(code);
    ASSERT_EQ(!why_not(code, NetworkClass::orchard), naive::is_orchard_cover(cover))
        << to_text(code);
  }
}

TEST(CodeClasses, FaultsNameTheBlock) {
  const std::string cover = "{{1},{2},{3},{2,3},{4,5}}";
  EXPECT_EQ(
      fault_text(cover, CodeKind::cover, CodeClass::tree_based),
      "condition tree-based fails at block {2,3}: it is one of 3 blocks within the 2 labels {2,3}");
  EXPECT_EQ(fault_text(cover, CodeKind::cover, CodeClass::tree_sibling),
            "condition tree-sibling fails at block {2}: none of the 2 blocks that hold 2 has a "
            "label of its own");
  EXPECT_EQ(fault_text(cover, CodeKind::cover, NetworkClass::stack_free),
            "condition stack-free fails at block {2}: its label 3 is in 2 blocks, and its element "
            "2 is in several too");
  EXPECT_EQ(fault_text("{{4,3},{2},{1,3}}", CodeKind::cover, NetworkClass::normal),
            "condition normal fails at block {3,4}: the arc from the root to '3' is a shortcut "
            "beside a longer path");
}

TEST(CodeClasses, ACodeThatIsNotExpandingIsInNoClassOfNetworks) {
  for (const NetworkClass which : all_network_classes()) {
    EXPECT_NE(fault_text("{{1,1}}", CodeKind::partition, which).find("EP1"), std::string::npos);
    EXPECT_NE(fault_text("{{1,99999999999}}", CodeKind::cover, which), "");
  }
  EXPECT_ERROR(code_classes_named("tree-generated", CodeKind::cover), "choose from expanding");
}

}  // namespace
}  // namespace mulfold
