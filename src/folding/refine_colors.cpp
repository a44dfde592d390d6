#include <deque>

#include "core/keyed_sort.hpp"
#include "folding/colored_graph.hpp"

namespace mulfold {
namespace {

// Hopcroft's refinement. A cell is a range of `order_`, and its color is where that range starts.
// The order in which cells split decides the canonical text, which is frozen.
class ColorRefiner {
 public:
  explicit ColorRefiner(ColoredGraph& graph)
      : graph_(graph),
        cell_(graph.color),
        order_(graph.size()),
        position_(graph.size()),
        cell_end_(graph.size()),
        hits_(graph.size(), 0),
        is_waiting_(graph.size()) {}

  Column<Vertex> run() {
    for (Vertex v = 0; v < graph_.size(); ++v) touched_.push_back({graph_.color[v], v});
    sort_by_key(touched_);
    for (const std::uint32_t cell : make_cells(touched_, 0)) wait(cell);
    for (; !waiting_.empty(); waiting_.pop_front()) split_by(waiting_.front());
    return std::move(order_);
  }

 private:
  void wait(std::uint32_t cell) {
    if (!is_waiting_[cell]) waiting_.push_back(cell);
    is_waiting_[cell] = true;
  }

  void place(Vertex v, std::uint32_t at) {
    order_[at] = v;
    position_[v] = at;
  }

  // Lays out the items from `at` on, with a cell for each key.
  const Column<std::uint32_t>& make_cells(std::span<const Keyed> items, std::uint32_t at) {
    new_cells_.clear();
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i == 0 || items[i].key != items[i - 1].key) new_cells_.push_back(at);
      place(items[i].id, at);
      cell_[items[i].id] = new_cells_.back();
      cell_end_[new_cells_.back()] = ++at;
    }
    return new_cells_;
  }

  [[nodiscard]] std::uint32_t size_of(std::uint32_t cell) const { return cell_end_[cell] - cell; }

  void split_by(std::uint32_t splitter) {
    is_waiting_[splitter] = false;
    touched_.clear();
    for (std::uint32_t at = splitter; at < cell_end_[splitter]; ++at) {
      for (const Vertex v : graph_.neighbors(order_[at])) {
        if (size_of(cell_[v]) > 1 && hits_[v]++ == 0) touched_.push_back({0, v});
      }
    }
    for (Keyed& item : touched_) {
      item.key = std::uint64_t{cell_[item.id]} << 32U | hits_[item.id];
      hits_[item.id] = 0;
    }
    sort_by_key(touched_);
    for (std::size_t begin = 0, end = 1; begin < touched_.size(); begin = end++) {
      const std::uint32_t cell = cell_[touched_[begin].id];
      while (end < touched_.size() && cell_[touched_[end].id] == cell) ++end;
      split(cell, std::span(touched_).subspan(begin, end - begin));
    }
  }

  // The members that were hit move to the back, so the others cost nothing.
  void split(std::uint32_t cell, std::span<const Keyed> hit) {
    std::uint32_t boundary = cell_end_[cell];
    for (const Keyed& item : hit) {
      const std::uint32_t vacated = position_[item.id];
      place(order_[--boundary], vacated);
    }
    cell_end_[cell] = boundary;
    const Column<std::uint32_t>& parts = make_cells(hit, boundary);
    // What the largest part would tell follows from the others, unless the whole has not yet told.
    std::uint32_t skipped = cell;
    for (const std::uint32_t part : parts) {
      if (!is_waiting_[cell] && size_of(part) > size_of(skipped)) skipped = part;
    }
    if (skipped != cell) wait(cell);
    for (const std::uint32_t part : parts) {
      if (part != skipped) wait(part);
    }
  }

  const ColoredGraph& graph_;
  Column<std::uint32_t>& cell_;
  Column<Vertex> order_;
  Column<std::uint32_t> position_, cell_end_, hits_, new_cells_;
  std::vector<bool> is_waiting_;
  std::deque<std::uint32_t> waiting_;
  Column<Keyed> touched_;
};

}  // namespace

Column<Vertex> refine_colors(ColoredGraph& graph) { return ColorRefiner(graph).run(); }

}  // namespace mulfold
