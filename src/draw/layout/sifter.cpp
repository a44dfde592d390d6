#include "draw/layout/sifter.hpp"

#include <algorithm>

namespace mulfold::drawing {
namespace {

// For each lane beside which a rung runs, which keeps rungs short.
constexpr int length_cost = 1;

// How far a lane looks beyond those that it is joined to, and a vertex beyond its own column.
constexpr int lane_reach = 12, column_reach = 64;

template <class Item>
void move_item(std::vector<Item>& items, int from, int to) {
  const auto at = items.begin();
  from < to ? std::rotate(at + from, at + from + 1, at + to + 1)
            : std::rotate(at + to, at + from, at + from + 1);
}

}  // namespace

Sifter::Sifter(const Network& network, Lanes& lanes, int seed, std::uint64_t most_work)
    : network_(network),
      lanes_(lanes),
      random_(seed),
      parents_(network.vertex_count()),
      lane_ends_(network.vertex_count() + 1),
      extents_(lanes.rungs.size()),
      slot_(lanes.rungs.size()),
      first_slot_(lanes.from_left.size() + 1),
      start_(lanes.lanes.size()),
      end_(start_),
      surcharge_(start_),
      steps_(start_),
      most_work_(most_work) {
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (const Vertex child : network.children(v)) parents_[child].push_back(v);
  }
  for (const int lane : lanes.from_top) {
    lane_ends_[lanes.lanes[lane].from].push_back({lane, 1});
    lane_ends_[lanes.lanes[lane].to].push_back({lane, -1});
  }
  index_columns();
}

void Sifter::sweep(double temperature) {
  chances_.clear();
  for (double chance = 4096; chance >= 1; chance -= chance / temperature) {
    chances_.push_back(static_cast<std::uint32_t>(chance));
  }
  chances_.push_back(0);
  work_ += 8 * chances_.size();
  const auto lane_count = static_cast<int>(lanes_.lanes.size());
  for (int lane = lane_count; lane-- > 0;) sift_lane(lane);
  for (int lane = 0; lane < lane_count; ++lane) sift_lane(lane);
  std::vector<Vertex> vertices(lanes_.from_left.begin() + 1, lanes_.from_left.end());
  if (random_() % 2 == 0) std::reverse(vertices.begin(), vertices.end());
  for (const Vertex v : vertices) sift_vertex(v);
  index_columns();
}

std::int64_t Sifter::cost() const {
  std::int64_t sum = 0;
  for (int id = 0; id < std::ssize(lanes_.rungs); ++id) {
    const Rung& rung = lanes_.rungs[id];
    const auto [top, bottom] = ranks_of(id);
    const int place = lanes_.place_of(rung), stem = lanes_.rank[rung.lanes[0]];
    const bool is_fork = rung.kind == Rung::fork;
    for (int i = top + 1; i < bottom; ++i) {
      if (start_[i] < place && place < end_[i])
        sum += crossing_cost + (is_fork ? surcharge_[i] : 0);
    }
    if (is_fork && (stem == top || stem == bottom)) sum += lopsided_fork_cost;
  }
  return sum;
}

void Sifter::index_columns() {
  int slot = 0;
  for (const Vertex v : lanes_.from_left) {
    for (const int rung : lanes_.rungs_at[v]) {
      slot_[rung] = slot++;
      measure(rung);
    }
    first_slot_[lanes_.column[v] + 1] = slot;
  }
  for (std::size_t rank = 0; rank < start_.size(); ++rank) {
    const Lane& lane = lanes_.lanes[lanes_.from_top[rank]];
    start_[rank] = lanes_.start_of(lane);
    end_[rank] = lanes_.end_of(lane);
    surcharge_[rank] = lane.is_curve ? 0 : bridge_surcharge;
  }
}

// A lane does not cross its own rungs, so they take no toll while it is left out.
void Sifter::measure(int rung, int left_out) {
  const std::vector<int>&joined = lanes_.rungs[rung].lanes, &rank = lanes_.rank;
  int top = joined[0] == left_out ? joined[1] : joined[0], bottom = top;
  for (const int lane : joined) {
    if (lane == left_out) continue;
    if (rank[lane] < rank[top]) top = lane;
    if (rank[lane] > rank[bottom]) bottom = lane;
  }
  const int surcharge = lanes_.rungs[rung].kind == Rung::fork ? bridge_surcharge : 0;
  extents_[slot_[rung]] = {top, bottom, left_out < 0 ? crossing_cost + surcharge : 0};
  work_ += 4 * joined.size();
}

std::pair<int, int> Sifter::ranks_of(int rung) const {
  const Extent& extent = extents_[slot_[rung]];
  return {lanes_.rank[extent.top], lanes_.rank[extent.bottom]};
}

// The engine's numbers are fixed by the standard, and those of its distributions are not.
std::size_t Sifter::draw_position() {
  const std::int64_t least = *std::min_element(costs_.begin(), costs_.end());
  const std::int64_t hopeless = std::ssize(chances_) - 1;
  summed_chances_.resize(costs_.size());
  std::uint32_t sum = 0;
  for (std::size_t i = 0; i < costs_.size(); ++i) {
    summed_chances_[i] = sum += chances_[std::min(costs_[i] - least, hopeless)];
  }
  work_ += 100 + 4 * costs_.size();
  const auto first = summed_chances_.begin();
  return std::upper_bound(first, summed_chances_.end(), random_() % sum) - first;
}

void Sifter::sift_lane(int id) {
  if (work_ > most_work_) return;
  const Lane& lane = lanes_.lanes[id];
  const int old = lanes_.rank[id];
  int first = old, last = old;
  for (const int rung : lane.rungs) {
    measure(rung, id);
    const auto [top, bottom] = ranks_of(rung);
    first = std::min(first, top);
    last = std::max(last, bottom);
  }
  first = std::max(first - lane_reach, 0);
  last = std::min(last + lane_reach, static_cast<int>(steps_.size()) - 1);
  std::fill(steps_.begin(), steps_.end(), 0);
  add_steps_through_rungs(lane);
  for (const int rung : lane.rungs) add_steps_of_rung(rung, id, first, last);
  costs_.assign(last - first + 1, 0);
  std::int64_t cost = 0;
  for (int rank = first; rank < old; ++rank) costs_[rank - first + 1] = cost += steps_[rank];
  for (int rank = old + 1; rank <= last; ++rank) costs_[rank - first] = cost += steps_[rank];
  move_lane(old, first + static_cast<int>(draw_position()));
  for (const int rung : lane.rungs) measure(rung);
}

// For the rungs of other lanes that this one would pass through.
void Sifter::add_steps_through_rungs(const Lane& lane) {
  const int most = crossing_cost + (lane.is_curve ? 0 : bridge_surcharge);
  const auto add = [&](const Extent& extent) {
    steps_[lanes_.rank[extent.top]] += std::min(extent.toll, most);
    steps_[lanes_.rank[extent.bottom]] -= std::min(extent.toll, most);
  };
  const int first = first_slot_[lanes_.column[lane.from] + 1];
  const int end = std::max(first, first_slot_[lanes_.column[lane.to]]);
  for (int slot = first; slot < end; ++slot) add(extents_[slot]);
  work_ += 2 * (end - first) + steps_.size() / 8;
  if (lane.is_curve) return;
  for (const int rung : lanes_.rungs_at[lane.from]) {
    if (lanes_.rungs[rung].kind == Rung::takeoff) add(extents_[slot_[rung]]);
  }
  work_ += 2 * lanes_.rungs_at[lane.from].size();
}

// For the lanes that would pass through one of its own rungs, as that stretches to follow it.
void Sifter::add_steps_of_rung(int id, int lane, int first, int last) {
  const Rung& rung = lanes_.rungs[id];
  const auto [top, bottom] = ranks_of(id);
  const int place = lanes_.place_of(rung), is_fork = int{rung.kind == Rung::fork};
  // Masks in place of branches let the loops be vectorized.
  const auto toll = [&](int rank) {
    const int passes = int{start_[rank] < place} & int{place < end_[rank]};
    return length_cost + (-passes & (crossing_cost + (-is_fork & surcharge_[rank])));
  };
  for (int rank = first, end = top; rank < end; ++rank) steps_[rank] -= toll(rank);
  for (int rank = bottom + 1; rank <= last; ++rank) steps_[rank] += toll(rank);
  work_ += last - first;
  if (is_fork == 0) return;
  const int stem = lanes_.rank[rung.lanes[0]];
  if (rung.lanes[0] == lane) {
    steps_[top] -= lopsided_fork_cost;
    steps_[bottom] += lopsided_fork_cost;
  } else if (stem == top || stem == bottom) {
    steps_[stem] += stem == top ? lopsided_fork_cost : -lopsided_fork_cost;
  }
}

void Sifter::move_lane(int from, int to) {
  for (auto* by_rank : {&lanes_.from_top, &start_, &end_, &surcharge_})
    move_item(*by_rank, from, to);
  for (int rank = std::min(from, to); rank <= std::max(from, to); ++rank) {
    lanes_.rank[lanes_.from_top[rank]] = rank;
  }
}

void Sifter::sift_vertex(Vertex v) {
  if (work_ > most_work_) return;
  std::vector<int>& column = lanes_.column;
  std::vector<Vertex>& vertices = lanes_.from_left;
  const int old = column[v];
  int first = old - column_reach, last = std::min(old + column_reach, column.back() - 1);
  for (const Vertex parent : parents_[v]) first = std::max(first, column[parent] + 1);
  for (const Vertex child : network_.children(v)) last = std::min(last, column[child] - 1);
  const auto cost_of_passing = [&](Vertex w) {
    work_ += 10 + 3 * (lanes_.rungs_at[v].size() * lane_ends_[w].size() +
                       lanes_.rungs_at[w].size() * lane_ends_[v].size());
    return tolls_at(v, w) - tolls_at(w, v);
  };
  costs_.assign(last - first + 1, 0);
  std::int64_t cost = 0;
  for (int i = old - 1; i >= first; --i) {
    costs_[i - first] = cost -= cost_of_passing(vertices[i]);
  }
  cost = 0;
  for (int i = old + 1; i <= last; ++i) {
    costs_[i - first] = cost += cost_of_passing(vertices[i]);
  }
  const int now = first + static_cast<int>(draw_position());
  move_item(vertices, old, now);
  for (int i = std::min(old, now); i <= std::max(old, now); ++i) column[vertices[i]] = i;
}

// How much more the rungs at v cost just right of `other` than just left of it.
int Sifter::tolls_at(Vertex v, Vertex other) const {
  int sum = 0;
  for (const int rung : lanes_.rungs_at[v]) {
    const auto [top, bottom] = ranks_of(rung);
    for (const auto [lane, sign] : lane_ends_[other]) {
      const int rank = lanes_.rank[lane];
      if (rank <= top || rank >= bottom) continue;
      sum += sign * std::min(extents_[slot_[rung]].toll, crossing_cost + surcharge_[rank]);
    }
  }
  return sum;
}

}  // namespace mulfold::drawing
