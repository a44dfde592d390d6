#include <algorithm>
#include <array>
#include <charconv>

#include "classes/fault.hpp"
#include "draw/layout/backbone.hpp"
#include "draw/layout/lettering.hpp"
#include "mulfold/system/real_text.hpp"

namespace mulfold::drawing {
namespace {

constexpr double scaled_span = 20;

// Differences below this share of the whole depth come from rounding, and are too small to see.
constexpr double depth_tolerance = 1e-3;

// The longest path from the root to each vertex. Paths through an arc without a span do not count.
std::vector<double> longest_paths(const Network& network, const std::vector<double>& span) {
  std::vector<double> depth(network.vertex_count(), no_value);
  depth.back() = 0;
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      depth[network.head(arc)] = std::fmax(depth[network.head(arc)], depth[v] + span[arc]);
    }
  }
  return depth;
}

void warn_of_odd_lengths(const Network& network, Notes* notes) {
  const auto& lengths = network.columns().length;
  const auto warn = [&](auto is_odd, const std::string& topic, const std::string& remedy) {
    const auto count = std::count_if(lengths.begin(), lengths.end(), is_odd);
    if (count != 0) add_warning(notes, topic, counted(count, "arc has ", "arcs have ") + remedy);
  };
  warn([](double length) { return !has_value(length); }, "missing lengths",
       "no length; a dashed line is not to scale");
  warn([](double length) { return length < 0; }, "negative lengths",
       "a negative length, which is drawn as 0");
}

void warn_of_disagreement(const Network& network, const std::vector<double>& span, double unit,
                          double tolerance, Notes* notes) {
  const std::vector<double> depth = longest_paths(network, span);
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const double shorter = depth[v] + span[arc];
      const Vertex head = network.head(arc);
      const double longer = depth[head];
      if (longer - shorter > tolerance) {
        return add_warning(
            notes, "lengths disagree",
            "lengths disagree: two paths from the root to " + VertexWords{network, {&head, 1}}[0] +
                " measure " + shown_number(shorter * unit) + " and " + shown_number(longer * unit) +
                "; a hybrid is drawn at the end of its longest path");
      }
    }
  }
}

// The largest of 1, 2 or 5 times a power of ten that is not above `limit`.
double round_length(double limit) {
  std::array<char, 32> text{};
  char* end = os::write_real(text.data(), &text.back(), limit, std::chars_format::scientific, 9);
  text[0] = text[0] >= '5' ? '5' : text[0] >= '2' ? '2' : text[0];
  std::fill_n(&text[2], 9, '0');
  os::read_real(text.data(), end, limit);
  return limit;
}

}  // namespace

double Depths::deepest() const { return *std::max_element(x.begin(), x.end()); }

Depths layers(const Network& network) {
  std::vector<double> x(network.vertex_count(), 0);
  for (Vertex v = 0; v < x.size(); ++v) {
    for (const Vertex child : network.children(v)) x[v] = std::min(x[v], x[child] - 1);
  }
  const double root = x.back();
  for (double& layer : x) layer -= root;
  return {std::move(x)};
}

Depths depths_to_scale(const Network& network, Notes* notes) {
  // Spans are shares of the longest arc, so that no sum overflows.
  double unit = 0;
  for (const double length : network.columns().length) unit = std::fmax(unit, length);
  if (unit == 0) {
    add_warning(notes, "no lengths", "no arc has a positive length, so nothing is drawn to scale");
    return layers(network);
  }
  std::vector<double> given(network.arc_count()), span(network.arc_count());
  for (Arc arc = 0; arc < given.size(); ++arc) {
    given[arc] = network.length(arc) < 0 ? 0 : network.length(arc) / unit;
    span[arc] = has_value(given[arc]) ? given[arc] : network.is_hybrid(network.head(arc)) ? 0 : 0.2;
  }
  Depths depths{longest_paths(network, span), std::vector<double>(given.size(), 0)};
  const double deepest = depths.deepest();
  const double tolerance = deepest * depth_tolerance;
  const double stretch = scaled_span / deepest;
  warn_of_odd_lengths(network, notes);
  warn_of_disagreement(network, given, unit, tolerance, notes);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const double slack = depths.x[network.head(arc)] - depths.x[v] - std::fmax(given[arc], 0);
      if (slack > tolerance) depths.slack[arc] = slack * stretch;
    }
  }
  for (double& x : depths.x) x *= stretch;
  const double bar = round_length(std::min(deepest / 4, 1.0) * unit);
  depths.bar = bar / unit * stretch;
  depths.bar_text = shown_number(bar);
  return depths;
}

}  // namespace mulfold::drawing
