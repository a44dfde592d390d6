#include "draw/layout/layout.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>
#include <utility>

#include "draw/layout/lettering.hpp"
#include "draw/layout/sifter.hpp"
#include "draw/layout/tangle.hpp"
#include "mulfold/draw/draw.hpp"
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

// The points at which the lines of a finished picture cross, found by trying all pairs.
std::size_t drawn_crossings(const Network& network, const Layout& layout) {
  std::vector<std::pair<Point, Point>> lines;
  for (Vertex v = 0; v < network.root(); ++v) {
    const Point from = layout.start_of(layout.backbone.arc_in[v]), corner{from.x, layout.at[v].y};
    lines.insert(lines.end(), {{from, corner}, {corner, layout.at[v]}});
  }
  for (const Curve& curve : layout.curves) {
    std::vector<Cubic> parts = curve.lead;
    parts.push_back(curve.path);
    for (const Cubic& part : parts) {
      for (int i = 0; i < 7; ++i) lines.emplace_back(part.at(i / 7.0), part.at((i + 1) / 7.0));
    }
  }
  const auto cross = [](Point a, Point b) { return a.x * b.y - a.y * b.x; };
  std::set<std::pair<double, double>> points;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Point a = lines[i].second - lines[i].first, b = lines[j].second - lines[j].first;
      if (std::abs(cross(a, b)) < 1e-9) continue;
      const Point between = lines[j].first - lines[i].first;
      const double s = cross(between, b) / cross(a, b), t = cross(between, a) / cross(a, b);
      if (std::min(s, t) < 1e-6 || std::max(s, t) > 1 - 1e-6) continue;
      const Point point = lines[i].first + a * s;
      points.emplace(std::round(point.x * 10), std::round(point.y * 10));
    }
  }
  return points.size();
}

// What a `Sifter` should charge, read from a woven backbone's rows and layers alone.
struct Charges {
  int crossings = 0, straight_crossings = 0, lopsided_forks = 0;
  std::set<std::pair<Vertex, Vertex>> bridges;

  Charges(const Network& network, const Backbone& backbone) {
    const std::vector<double>&x = backbone.depths.x, &rows = backbone.rows;
    const auto cross = [&](Vertex v, double aside, double y1, double y2) {
      for (Arc arc = 0; arc < network.arc_count(); ++arc) {
        const double trim = backbone.holds(network, arc) ? 0 : 0.25, at = x[v] + aside;
        const Vertex head = network.head(arc);
        const bool runs_to_name = trim == 0 && network.is_leaf(head);
        if (at <= x[backbone.tail[arc]] + trim || (at >= x[head] - trim && !runs_to_name)) continue;
        if (rows[arc] <= std::min(y1, y2) || rows[arc] >= std::max(y1, y2)) continue;
        ++crossings;
        if (aside != 0 || trim != 0) continue;
        ++straight_crossings;
        if (at < x[head]) bridges.emplace(v, head);
      }
    };
    for (Arc arc = 0; arc < network.arc_count(); ++arc) {
      if (backbone.holds(network, arc)) continue;
      cross(backbone.tail[arc], 0.25, backbone.row_of(backbone.tail[arc]), rows[arc]);
      cross(network.head(arc), -0.25, backbone.row_of(network.head(arc)), rows[arc]);
    }
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      const std::vector<Arc>& arcs = backbone.arcs_out[v];
      if (arcs.size() < 2) continue;
      const double stem = backbone.row_of(v), top = rows[arcs[0]], bottom = rows[arcs.back()];
      cross(v, 0, std::min(stem, top), std::max(stem, bottom));
      lopsided_forks += stem < top || stem > bottom;
    }
  }
};

// Two copies of one tree that share their eight leaves, and two species without hybrids.
constexpr const char* two_subgenomes =
    "((((((a)#H1,(b)#H2),((c)#H3,(d)#H4)),(((e)#H5,(f)#H6),((g)#H7,(h)#H8))),(z,(y,x))),"
    "((((#H6,#H5),(#H7,#H8)),((#H3,#H4),(#H2,#H1))),w));";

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

TEST(Draw, ACurveAlongItsOwnRowPassesOnTheFreeSide) {
  const Network network = parse("((((t5,(t3,t6)))#H1,(#H1,(t2)#H2)),((t4,t1),#H2));");
  EXPECT_EQ(drawn_crossings(network, layout_of(network, {})), 0U);
}

TEST(Draw, WeavingBeatsAnyBackboneThatDoesNotCrossItself) {
  const Network network = parse(two_subgenomes);
  const Layout woven = layout_of(network, {});
  expect_sound(network, woven);
  EXPECT_LE(drawn_crossings(network, woven), 8U);
  Backbone untangled(network, layers(network));
  untangle(network, untangled);
  EXPECT_GT(Tangle(network, untangled).crossings(true), 8);
  std::map<std::string_view, double> y;
  for (Vertex v = 0; v < network.vertex_count(); ++v) y[network.name(v)] = woven.at[v].y;
  EXPECT_NEAR(y["y"] - y["z"], y["x"] - y["y"], 1e-6);
  EXPECT_LT(y["z"], y["y"]);
}

TEST(Draw, OnlyAFreeFigureIsWoven) {
  const Network network = parse(two_subgenomes);
  EXPECT_FALSE(arrange({network}, {.keep_order = true}, nullptr).is_woven());
  EXPECT_FALSE(arrange({network}, {.format = PictureFormat::text}, nullptr).is_woven());
  EXPECT_FALSE(layout_of(parse("((((A)#H1,B),C),(D,((E,#H1),F)));"), {}).backbone.is_woven());
  Backbone to_scale(network, layers(network));
  to_scale.depths.slack.resize(network.arc_count());
  weave(network, to_scale);
  EXPECT_FALSE(to_scale.is_woven());
}

TEST(Draw, LanesInAnyOrderArePlacedWithJustTheirCrossings) {
  support::Random random(11);
  for (int i = 0; i < 40; ++i) {
    const Network network = support::random_network(random, 6 + i, 1 + i % 12);
    if (network.is_tree()) continue;
    Backbone backbone(network, layers(network));
    Lanes lanes(network, backbone);
    Sifter sifter(network, lanes, i, UINT64_MAX);
    sifter.sweep(i % 2 == 0 ? 1 : 500);
    const std::int64_t cost = sifter.cost();
    lanes.open_clades(network, backbone);
    place_lanes(network, lanes, backbone);
    const Charges charges(network, backbone);
    std::set<std::pair<Vertex, Vertex>> bridges;
    for (const auto [fork, head] : backbone.bridges) bridges.emplace(fork, head);
    EXPECT_EQ(bridges, charges.bridges);
    EXPECT_EQ(cost, charges.crossings * crossing_cost +
                        charges.straight_crossings * bridge_surcharge +
                        charges.lopsided_forks * lopsided_fork_cost);
  }
}

TEST(Draw, WovenCurvesJoinUpAndAddNoCrossings) {
  support::Random random(5);
  int woven = 0;
  for (int i = 0; i < 3; ++i) {
    const Network network = support::random_network(random, 18, 6);
    const Layout layout = layout_of(network, {.labels = i == 0});
    if (!layout.backbone.is_woven()) continue;
    ++woven;
    expect_sound(network, layout);
    EXPECT_LE(drawn_crossings(network, layout), Charges(network, layout.backbone).crossings);
    for (const Curve& curve : layout.curves) {
      Point end = layout.start_of(curve.arc);
      for (const Cubic& part : curve.lead) {
        EXPECT_LT((part.from - std::exchange(end, part.to)).length(), 1e-3);
      }
      EXPECT_LT((curve.path.from - end).length(), 1e-3);
      EXPECT_EQ((curve.path.to - layout.at[network.head(curve.arc)]).length(), 0);
    }
  }
  EXPECT_GT(woven, 0);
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
  EXPECT_EQ(shown_number(2e6), "2000000");
  EXPECT_EQ(shown_number(0.46626), "0.466");
  EXPECT_EQ(text_columns("a小e\u0301"), 4U);
}

TEST(Draw, TheLibraryChecksWhatTheVerbDoes) {
  const Network network = parse("(A,B);");
  EXPECT_TRUE(draw(network).starts_with("<svg"));
  EXPECT_EQ(draw(network, {.format = picture_format_named("text")}), "─┬─── A\n └─── B\n");
  EXPECT_ERROR(picture_format_named("eps"), "not a picture format");
  EXPECT_ERROR(draw(network, {.max_size = 2}), "--max-size 3");
  EXPECT_ERROR(draw(std::span<const Record>()), "no record");
}

}  // namespace
}  // namespace mulfold::drawing
