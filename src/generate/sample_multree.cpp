#include "generate/parameters.hpp"
#include "generate/random.hpp"

namespace mulfold {
namespace {

// Each species owns one tip of the growing tree for each of its subgenomes. Every event founds a
// species and leaves its parents alive, so a diploid remains that can add the very last leaf.
class PolyploidHistory {
 public:
  PolyploidHistory(const MulTreeModel& model, Seed seed)
      : model_(model), random_(seed), clock_({random_.bits()}) {
    nodes_.reserve(2 * model.leaves);
    nodes_.emplace_back();
    while (tips_.size() < model.leaves) try_event();
    wait();
  }

  [[nodiscard]] Network tree() const {
    NetworkColumns columns;
    columns.reserve(nodes_.size(), nodes_.size());
    columns.names = numbered_names("t", species_count());
    const auto last = static_cast<Vertex>(nodes_.size() - 1);
    for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
      for (Vertex i = 0; i < 2 && node->first_child != no_vertex; ++i) {
        columns.add_arc(last - (node->first_child + i), {length(*node, node->first_child + i)});
      }
      columns.add_vertex();
    }
    for (std::uint32_t species = 0; species < species_count(); ++species) {
      for (std::uint32_t at = first_tip_[species]; at < first_tip_[species + 1]; ++at) {
        columns.name[last - tips_[at]] = species + 1;
      }
    }
    return Network(std::move(columns));
  }

 private:
  // Whole ticks keep the lengths short and the tree exactly ultrametric.
  static constexpr double ticks_per_unit = 1e6;

  struct Node {
    /// The second child comes next.
    Vertex first_child = no_vertex;
    std::uint32_t tick = 0;
  };

  [[nodiscard]] std::size_t species_count() const { return first_tip_.size() - 1; }
  [[nodiscard]] std::uint32_t subgenomes(std::uint32_t species) const {
    return first_tip_[species + 1] - first_tip_[species];
  }
  [[nodiscard]] double total_rate() const {
    return 1 + model_.allopolyploidy + model_.autopolyploidy;
  }
  [[nodiscard]] std::uint32_t now() const {
    return static_cast<std::uint32_t>(time_ * ticks_per_unit);
  }

  [[nodiscard]] double length(const Node& parent, Vertex child) const {
    if (!model_.lengths) return no_value;
    const Node& node = nodes_[child];
    return ((node.first_child == no_vertex ? now() : node.tick) - parent.tick) / ticks_per_unit;
  }

  void wait() {
    if (!model_.lengths) return;
    time_ += clock_.exponential() / (total_rate() * static_cast<double>(species_count()));
  }

  bool takes_part(std::uint32_t species) { return random_.below(subgenomes(species)) == 0; }

  [[nodiscard]] bool has_room_for(std::size_t leaves) const {
    return tips_.size() + leaves <= model_.leaves;
  }

  void try_event() {
    wait();
    const std::uint32_t parent = random_.below(species_count());
    if (!takes_part(parent)) return;
    const double event = random_.uniform() * total_rate();
    if (event < 1) {
      if (has_room_for(subgenomes(parent))) inherit(parent, false);
    } else if (event < 1 + model_.autopolyploidy) {
      if (has_room_for(2 * subgenomes(parent))) inherit(parent, true);
    } else if (species_count() > 1) {
      try_allopolyploidy(parent);
    }
    if (tips_.size() > first_tip_.back()) first_tip_.push_back(tips_.size());
  }

  void try_allopolyploidy(std::uint32_t parent) {
    std::uint32_t other = 0;
    do {
      other = random_.other_below(species_count(), parent);
    } while (!takes_part(other));
    if (!has_room_for(subgenomes(parent) + subgenomes(other))) return;
    inherit(parent, false);
    inherit(other, false);
  }

  void inherit(std::uint32_t parent, bool twice) {
    for (std::uint32_t at = first_tip_[parent]; at < first_tip_[parent + 1]; ++at) {
      branch_off(at);
      if (twice) branch_off(tips_.size() - 1);
    }
  }

  void branch_off(std::size_t tip) {
    const auto first_child = static_cast<Vertex>(nodes_.size());
    nodes_[tips_[tip]] = {first_child, now()};
    nodes_.resize(nodes_.size() + 2);
    tips_[tip] = first_child;
    tips_.push_back(first_child + 1);
  }

  MulTreeModel model_;
  RandomStream random_, clock_;
  double time_ = 0;
  Column<Node> nodes_;
  /// By species, in the order of their founding.
  Column<Vertex> tips_{0};
  Column<std::uint32_t> first_tip_{0, 1};
};

}  // namespace

Network sample_multree(const MulTreeModel& model, Seed seed) {
  require_number_of("leaves", model.leaves, 1, max_sample_size);
  require_up_to("rate of allopolyploidy", model.allopolyploidy, 10);
  require_up_to("rate of autopolyploidy", model.autopolyploidy, 10);
  return PolyploidHistory(model, seed).tree();
}

}  // namespace mulfold
