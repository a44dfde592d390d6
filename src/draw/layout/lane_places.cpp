#include <algorithm>
#include <utility>

#include "draw/layout/lanes.hpp"

namespace mulfold::drawing {
namespace {

// In rows, between lanes that run side by side. Leaves are a whole row apart.
constexpr double straight_gap = 0.5, curve_gap = 0.375;

// In rows, above and below what is drawn at a vertex. Two forks must not look like one with a gap.
constexpr double clearance = 0.15, fork_clearance = 0.4;

constexpr int settling_rounds = 40;

// Rows are rounded to these. The gaps are whole numbers of them, and so are kept.
constexpr double bands_per_row = 16;

struct Neighbor {
  int lane;
  double gap;
};

// Rows for the lanes that keep their order wherever they run side by side.
class LaneRows {
 public:
  LaneRows(const Network& network, const Lanes& lanes)
      : lanes_(lanes),
        names_(network.vertex_count()),
        above_(lanes.lanes.size()),
        below_(lanes.lanes.size()),
        row_(lanes.lanes.size()) {
    find_neighbors();
    pack();
    for (int round = 0; round < settling_rounds; ++round) {
      std::for_each(lanes.from_top.begin(), lanes.from_top.end(), [&](int id) { settle(id); });
      std::for_each(lanes.from_top.rbegin(), lanes.from_top.rend(), [&](int id) { settle(id); });
    }
    for (double& row : row_) row = std::floor(row * bands_per_row) / bands_per_row;
  }

  [[nodiscard]] const std::vector<double>& rows() const { return row_; }

 private:
  void find_neighbors() {
    // By place: the lowest lane so far.
    std::vector<int> lowest(3 * lanes_.from_left.size() + 1, -1);
    for (const int id : lanes_.from_top) {
      const Lane& lane = lanes_.lanes[id];
      const auto add = [&](int other, double gap) {
        above_[id].push_back({other, gap});
        below_[other].push_back({id, gap});
      };
      if (lane.to == names_ && lowest.back() >= 0) add(lowest.back(), 1);
      for (int place = lanes_.start_of(lane), last = -1; place <= lanes_.end_of(lane); ++place) {
        const int other = std::exchange(lowest[place], id);
        if (other < 0 || std::exchange(last, other) == other) continue;
        add(other, lane.is_curve || lanes_.lanes[other].is_curve ? curve_gap : straight_gap);
      }
    }
  }

  [[nodiscard]] double highest_for(int lane) const {
    double row = 0.5;
    for (const auto [other, gap] : above_[lane]) row = std::max(row, row_[other] + gap);
    return row;
  }

  [[nodiscard]] double lowest_for(int lane) const {
    double row = last_row_;
    for (const auto [other, gap] : below_[lane]) row = std::min(row, row_[other] - gap);
    return row;
  }

  // Halfway between packing all to the top and all to the bottom.
  void pack() {
    for (const int lane : lanes_.from_top) row_[lane] = highest_for(lane);
    const std::vector<double> highest = row_;
    last_row_ = *std::max_element(row_.begin(), row_.end());
    for (std::size_t i = row_.size(); i-- > 0;) {
      row_[lanes_.from_top[i]] = lowest_for(lanes_.from_top[i]);
    }
    for (std::size_t lane = 0; lane < row_.size(); ++lane) {
      row_[lane] = (row_[lane] + highest[lane]) / 2;
    }
  }

  // A fork's stem belongs in the middle of its branches, and other lanes amid those they join.
  [[nodiscard]] double wish_of(int id) const {
    double sum = 0;
    for (const int index : lanes_.lanes[id].rungs) {
      const Rung& rung = lanes_.rungs[index];
      if (rung.kind == Rung::fork && rung.lanes[0] == id) {
        const auto [top, bottom] =
            std::minmax_element(rung.lanes.begin() + 1, rung.lanes.end(),
                                [&](int a, int b) { return row_[a] < row_[b]; });
        return (row_[*top] + row_[*bottom]) / 2;
      }
      sum += row_[rung.lanes[rung.lanes[0] == id ? 1 : 0]];
    }
    return sum / static_cast<double>(lanes_.lanes[id].rungs.size());
  }

  void settle(int lane) {
    row_[lane] = std::max(highest_for(lane), std::min(wish_of(lane), lowest_for(lane)));
  }

  const Lanes& lanes_;
  Vertex names_;
  std::vector<std::vector<Neighbor>> above_, below_;
  std::vector<double> row_;
  double last_row_ = 0;
};

// The rows that the rungs at a vertex cover, and the layers that its curves need to fan out.
struct Footprint {
  double top, bottom;
  int before, after;
};

Footprint footprint_of(Vertex v, const Lanes& lanes, const std::vector<double>& rows) {
  const double row = rows[lanes.lane_at[v]];
  Footprint print{row - clearance, row + clearance, 0, 0};
  int curves[2][2]{};  // By kind and side.
  for (const int id : lanes.rungs_at[v]) {
    const Rung& rung = lanes.rungs[id];
    const double margin = rung.kind == Rung::fork ? fork_clearance : clearance;
    for (const int lane : rung.lanes) {
      print.top = std::min(print.top, rows[lane] - margin);
      print.bottom = std::max(print.bottom, rows[lane] + margin);
    }
    if (rung.kind != Rung::fork) ++curves[rung.kind == Rung::takeoff][rows[rung.lanes[1]] < row];
  }
  print.before = std::max(curves[0][0], curves[0][1]) / 2;
  print.after = std::max(curves[1][0], curves[1][1]) / 2;
  return print;
}

// As far right as can be, but vertices keep their order if their rungs share a row.
std::vector<double> lane_layers(const Network& network, const Lanes& lanes,
                                const std::vector<double>& rows) {
  const auto band = [&](double row) { return static_cast<std::ptrdiff_t>(row * bands_per_row); };
  // By band: the leftmost layer that is taken.
  std::vector<double> taken(band(*std::max_element(rows.begin(), rows.end()) + 1), 1);
  std::vector<double> x(network.vertex_count(), 0);
  for (std::size_t i = lanes.from_left.size(); i-- > 0;) {
    const Vertex v = lanes.from_left[i];
    const Footprint print = footprint_of(v, lanes, rows);
    const auto first = taken.begin() + band(print.top);
    const auto end = taken.begin() + band(print.bottom) + 1;
    x[v] =
        std::min(*std::min_element(first, end) - 1, network.is_leaf(v) ? 0.0 : -1.0) - print.after;
    std::fill(first, end, x[v] - print.before);
  }
  const double root = x.back();
  for (double& layer : x) layer -= root;
  return x;
}

std::vector<Bridge> find_bridges(const Network& network, const Lanes& lanes,
                                 const std::vector<double>& rows, const Backbone& backbone) {
  const std::vector<double>& x = backbone.depths.x;
  std::vector<std::vector<Vertex>> on_lane(rows.size());
  for (Vertex v = 0; v < network.root(); ++v) on_lane[lanes.lane_at[v]].push_back(v);
  std::vector<Bridge> bridges;
  for (const Rung& rung : lanes.rungs) {
    if (rung.kind != Rung::fork) continue;
    const auto by_rank = [&](int a, int b) { return lanes.rank[a] < lanes.rank[b]; };
    const auto [top, bottom] = std::minmax_element(rung.lanes.begin(), rung.lanes.end(), by_rank);
    const int place = lanes.place_of(rung);
    for (int rank = lanes.rank[*top] + 1; rank < lanes.rank[*bottom]; ++rank) {
      const int id = lanes.from_top[rank];
      if (lanes.start_of(lanes.lanes[id]) >= place || lanes.end_of(lanes.lanes[id]) <= place)
        continue;
      // The vertices on a lane are listed from right to left, and a curve's has none.
      const auto next = std::find_if(on_lane[id].rbegin(), on_lane[id].rend(),
                                     [&](Vertex v) { return x[v] > x[rung.vertex]; });
      if (next != on_lane[id].rend()) bridges.push_back({rung.vertex, *next});
    }
  }
  return bridges;
}

}  // namespace

void place_lanes(const Network& network, const Lanes& lanes, Backbone& backbone) {
  const std::vector<double> rows = LaneRows(network, lanes).rows();
  backbone.rows.clear();
  for (const int lane : lanes.lane_of) backbone.rows.push_back(rows[lane]);
  backbone.rows.push_back(rows[lanes.lane_at.back()]);
  backbone.depths.x = lane_layers(network, lanes, rows);
  for (std::vector<Arc>& arcs : backbone.arcs_out) {
    std::stable_sort(arcs.begin(), arcs.end(),
                     [&](Arc a, Arc b) { return backbone.rows[a] < backbone.rows[b]; });
  }
  backbone.bridges = find_bridges(network, lanes, rows, backbone);
}

}  // namespace mulfold::drawing
