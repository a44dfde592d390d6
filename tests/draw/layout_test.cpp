#include "draw/layout.hpp"

#include <gtest/gtest.h>

#include <set>

#include "draw/lettering.hpp"
#include "draw/tangle.hpp"
#include "mulfold/io/reader.hpp"
#include "support/samples.hpp"

namespace mulfold::drawing {
namespace {

Layout layout_of(const Network& network, const DrawOptions& options) {
  return lay_out(make_view(network, options, nullptr).panels[0], options, nullptr);
}

bool overlap(const Box& a, const Box& b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

double crossings_of(const Network& network, bool keep_order) {
  return Tangle(network, arrange({network}, {.keep_order = keep_order}, nullptr)).crossings();
}

void expect_sound(const Network& network, const Layout& layout) {
  EXPECT_EQ(layout.curves.size(), network.reticulation_count());
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    EXPECT_LT(layout.start_of(arc).x, layout.at[network.head(arc)].x);
  }
  std::set<std::pair<double, double>> points;
  for (const Point point : layout.at) points.emplace(point.x, point.y);
  EXPECT_EQ(points.size(), network.vertex_count());
  for (std::size_t i = 0; i < layout.captions.size(); ++i) {
    EXPECT_LT(layout.captions[i].box.right, layout.names_x);
    for (std::size_t j = 0; j < i; ++j) {
      EXPECT_FALSE(overlap(layout.captions[i].box, layout.captions[j].box));
    }
  }
}

TEST(Draw, RandomNetworksPointRightAndKeepTheirLabelsApart) {
  support::Random random(7);
  for (int i = 0; i < 24; ++i) {
    const Network network = support::random_network(random, 4 + i / 2, i % 6);
    const Layout layout = layout_of(network, {.labels = true, .keep_order = i % 8 != 3});
    expect_sound(network, layout);
    EXPECT_GE(layout.captions.size(), network.vertex_count() - network.leaf_count());
  }
}

TEST(Draw, OrderingFindsAPictureWithoutCrossings) {
  const Network network = parse("((((A)#H1,B),C),(D,((E,#H1),F)));");
  EXPECT_GT(crossings_of(network, true), 0);
  EXPECT_EQ(crossings_of(network, false), 0);
}

TEST(Draw, StrainFollowsEveryChange) {
  support::Random random(3);
  const Network network = support::random_network(random, 30, 8);
  Tangle tangle(network, Backbone(network, layers(network)));
  for (int i = 0; i < 200; ++i) {
    const Arc arc = random.below(network.arc_count());
    const Vertex v = tangle.backbone().tail[arc];
    const std::size_t children = tangle.backbone().arcs_out[v].size();
    if (!tangle.backbone().holds(network, arc)) {
      tangle.rehang(arc, random.below(children + 1));
    } else if (i % 2 == 0) {
      tangle.mirror(v);
    } else {
      tangle.move_child(v, 0, children - 1);
    }
    ASSERT_NEAR(tangle.strain(), Tangle(network, tangle.backbone()).strain(), 1e-9);
  }
}

TEST(Draw, DepthNeedsNoRecursion) {
  const Network network = parse(support::caterpillar(30'000, 30'000));
  const Layout layout = layout_of(network, {.max_size = 60'000});
  EXPECT_EQ(layout.bounds.height(), 16 * 30'000);
}

TEST(Draw, Lettering) {
  EXPECT_EQ(pixels(-0.04), "0");
  EXPECT_EQ(pixels(-12.36), "-12.4");
  EXPECT_EQ(short_number(2e6), "2000000");
  EXPECT_EQ(short_number(0.46626), "0.466");
  EXPECT_EQ(text_columns("a小e\u0301"), 4U);
}

TEST(Draw, TheLibraryChecksWhatTheVerbDoes) {
  const Network network = parse("(A,B);");
  EXPECT_TRUE(draw(network).starts_with("<svg"));
  EXPECT_EQ(draw(network, {.format = picture_format_named("text")}), "─┬─── A\n └─── B\n");
  EXPECT_ERROR(picture_format_named("png"), "not a picture format");
  EXPECT_ERROR(draw(network, {.max_size = 2}), "--max-size 3");
  EXPECT_ERROR(draw(std::span<const Record>()), "no record");
}

}  // namespace
}  // namespace mulfold::drawing
