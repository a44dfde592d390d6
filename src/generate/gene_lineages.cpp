#include <algorithm>

#include "generate/genes.hpp"

namespace mulfold::simulated {
namespace {

// Builds a tree from the leaves up, by joining lineages that rise through another tree.
class Lineages {
 public:
  Lineages(const Genes& guide, RandomStream& random)
      : guide_(guide), random_(random), depth_(guide.size()), waiting_(guide.size()) {
    for (Vertex v = 1; v < guide.size(); ++v) depth_[v] = depth_[guide[v].parent] + guide[v].length;
  }

  /// `on_arc` joins some of the lineages above a vertex, and at the root all of them.
  template <class OnArc>
  Genes rise(OnArc on_arc) && {
    for (Vertex v = guide_.size(); v-- > 0;) {
      if (waiting_[v].empty()) waiting_[v].push_back(add(guide_[v].species, depth_[v]));
      on_arc(*this, v);
      if (v == 0) break;
      // The shorter list moves, or a deep tree would take quadratic time.
      std::vector<Vertex> rising = std::move(waiting_[v]);
      std::vector<Vertex>& above = waiting_[guide_[v].parent];
      if (rising.size() > above.size()) above.swap(rising);
      above.insert(above.end(), rising.begin(), rising.end());
    }
    std::ranges::reverse(made_);
    for (Vertex v = 1; v < made_.size(); ++v) made_[v].parent = made_.size() - 1 - made_[v].parent;
    return std::move(made_);
  }

  [[nodiscard]] std::size_t count(Vertex v) const { return waiting_[v].size(); }

  /// Joins two at random, at this height above v.
  void join(Vertex v, double height) {
    std::vector<Vertex>& waiting = waiting_[v];
    const Vertex parent = add(no_vertex, depth_[v] - height);
    for (int i = 0; i < 2; ++i) {
      std::swap(waiting[random_.below(waiting.size())], waiting.back());
      Gene& child = made_[waiting.back()];
      child = {parent, child.species, child.length - made_[parent].length};
      waiting.pop_back();
    }
    waiting.push_back(parent);
  }

 private:
  // Until a gene has a parent, its length is its depth.
  Vertex add(Vertex species, double depth) {
    made_.push_back({no_vertex, species, depth});
    return made_.size() - 1;
  }

  const Genes& guide_;
  RandomStream& random_;
  std::vector<double> depth_;
  std::vector<std::vector<Vertex>> waiting_;
  Genes made_;
};

}  // namespace

Genes sort_lineages(const Genes& loci, double unit, RandomStream& random) {
  return Lineages(loci, random).rise([&](Lineages& lineages, Vertex v) {
    for (double height = 0; lineages.count(v) > 1; lineages.join(v, height)) {
      const auto count = static_cast<double>(lineages.count(v));
      height += unit * random.exponential() / (count * (count - 1) / 2);
      if (v != 0 && height > loci[v].length) break;
    }
  });
}

Genes blur_short_arcs(const Genes& genes, double scale, RandomStream& random) {
  return Lineages(genes, random).rise([&](Lineages& lineages, Vertex v) {
    if (v != 0 && lineages.count(v) > 1 && scale * random.exponential() > genes[v].length) return;
    while (lineages.count(v) > 1) lineages.join(v, 0);
  });
}

}  // namespace mulfold::simulated
