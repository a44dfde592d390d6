#include <algorithm>
#include <utility>

#include "generate/genes.hpp"
#include "generate/parameters.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/network_builder.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold::simulated {
namespace {

// Adds a gene at the end of an arc, or as many as birth and death on the way leave of it.
void descend(const Gene& start, const GeneTreeModel& model, RandomStream& random, Genes& genes) {
  const double rate = model.duplication_rate + model.loss_rate;
  if (rate == 0) return genes.push_back(start);
  for (Genes stack{start}; !stack.empty() && genes.size() <= max_sample_size;) {
    const Gene gene = stack.back();
    stack.pop_back();
    const double wait = random.exponential() / rate;
    if (wait >= gene.length) {
      genes.push_back(gene);
    } else if (random.happens(model.duplication_rate / rate)) {
      stack.insert(stack.end(), 2,
                   {static_cast<Vertex>(genes.size()), gene.species, gene.length - wait});
      genes.push_back({gene.parent, no_vertex, wait});
    }
  }
}

// Genes without descendants are still there.
Genes evolve_genes(const Network& species, const GeneTreeModel& model, RandomStream& random) {
  const std::vector<bool> is_absent = absent_leaves(species, model, random);
  if (is_absent[species.root()]) return {{no_vertex, no_vertex}};
  Genes genes = {{no_vertex, species.root()}};
  for (Vertex gene = 0; gene < genes.size(); ++gene) {
    const Vertex v = genes[gene].species;
    if (v == no_vertex) continue;
    for (Arc arc = species.first_arc(v); arc < species.end_arc(v); ++arc) {
      if (is_absent[species.head(arc)]) continue;
      const bool is_doubled = random.happens(model.duplication);
      const Vertex parent = is_doubled ? static_cast<Vertex>(genes.size()) : gene;
      const double length = species.length(arc) / (is_doubled ? 2 : 1);
      if (is_doubled) genes.push_back({gene, no_vertex, length});
      for (int copies = is_doubled ? 2 : 1; copies > 0; --copies) {
        if (!random.happens(model.loss))
          descend({parent, species.head(arc), length}, model, random, genes);
      }
    }
    if (genes.size() > max_sample_size) {
      throw Error("a gene tree grew past " + counted(max_sample_size, "gene") +
                  "; make duplication less likely");
    }
  }
  return genes;
}

// The genes that reach a leaf, without those that have one child. Only leaves keep their species.
Genes survivors(const Genes& genes, const Network& species) {
  const auto is_leaf = [&](Vertex gene) {
    return genes[gene].species != no_vertex && species.is_leaf(genes[gene].species);
  };
  std::vector<Arc> degree(genes.size(), 0);
  for (Vertex gene = genes.size() - 1; gene > 0; --gene) {
    if (is_leaf(gene) || degree[gene] != 0) ++degree[genes[gene].parent];
  }
  Genes result;
  // The nearest survivor at or above each gene, and how far above it is.
  std::vector<std::pair<Vertex, double>> kept(genes.size(), {no_vertex, 0});
  for (Vertex gene = 0; gene < genes.size(); ++gene) {
    auto& [above, length] = kept[gene];
    if (gene != 0) kept[gene] = kept[genes[gene].parent];
    length += genes[gene].length;
    if (!is_leaf(gene) && degree[gene] < 2) continue;
    result.push_back({above, is_leaf(gene) ? genes[gene].species : no_vertex, length});
    kept[gene] = {result.size() - 1, 0};
  }
  return result;
}

// Puts a new root on any arc, and drops the lengths. The old root may be left with one child.
Genes with_random_root(const Genes& genes, RandomStream& random) {
  // The arcs below a root with two children are one arc of the unrooted tree.
  const Vertex first = std::ranges::count(genes, 0, &Gene::parent) == 2 ? 2 : 1;
  const Vertex chosen = first + random.below(genes.size() - first);
  Genes result{{no_vertex, no_vertex}};
  std::vector<Vertex> moved(genes.size(), no_vertex);
  for (Vertex v = genes[chosen].parent; v != no_vertex; v = genes[v].parent) {
    moved[v] = result.size();
    result.push_back({moved[v] - 1, no_vertex});
  }
  for (Vertex v = 1; v < genes.size(); ++v) {
    if (moved[v] != no_vertex) continue;
    moved[v] = result.size();
    result.push_back({v == chosen ? 0 : moved[genes[v].parent], genes[v].species});
  }
  return result;
}

// A tree whose subtrees can change places. The root is vertex 0.
class MovableTree {
 public:
  MovableTree(const Genes& genes, const Network& species) {
    std::vector<Arc> degree(genes.size(), 0);
    for (Vertex v = 1; v < genes.size(); ++v) ++degree[genes[v].parent];
    for (Vertex v = 0; v < genes.size(); ++v)
      add(genes[v].parent, degree[v], degree[v] == 0 ? species.name_id(genes[v].species) : no_name);
  }

  // A nearest-neighbour interchange: a child of v changes places with a sibling of v.
  void rearrange(double probability, RandomStream& random) {
    for (Vertex v = 1; v < nodes_.size(); ++v) {
      const Node& node = nodes_[v];
      if (node.degree == 0 || !random.happens(probability)) continue;
      const Node& parent = nodes_[node.parent];
      const Arc upper =
          parent.first_arc + random.other_below(parent.degree, node.arc_in - parent.first_arc);
      const Arc lower = node.first_arc + random.below(node.degree);
      std::swap(nodes_[head_[upper]].parent, nodes_[head_[lower]].parent);
      std::swap(nodes_[head_[upper]].arc_in, nodes_[head_[lower]].arc_in);
      std::swap(head_[upper], head_[lower]);
    }
  }

  [[nodiscard]] Network tree(const Network& species) const {
    NetworkBuilder builder(species.columns().names);
    for (const Node& node : nodes_) builder.add_vertex(node.name);
    for (const Vertex child : head_) builder.add_arc(nodes_[child].parent, child);
    return builder.build();
  }

 private:
  struct Node {
    Vertex parent;
    Arc arc_in, first_arc, degree;
    NameId name;
  };

  void add(Vertex parent, Arc degree, NameId name) {
    const auto v = static_cast<Vertex>(nodes_.size());
    const Arc arc_in = v == 0 ? 0 : nodes_[parent].first_arc + nodes_[parent].degree++;
    if (v != 0) head_[arc_in] = v;
    nodes_.push_back({parent, arc_in, static_cast<Arc>(head_.size()), 0, name});
    head_.resize(head_.size() + degree);
  }

  std::vector<Node> nodes_;
  std::vector<Vertex> head_;
};

void require_model(const GeneTreeModel& model, const Network& species) {
  for (const auto& [what, value] : {std::pair("loss", model.loss),
                                    {"duplication", model.duplication},
                                    {"rearrangement", model.rearrangement},
                                    {"retention", model.retention},
                                    {"bias", model.bias},
                                    {"a missing species", model.missing},
                                    {"a wrong root", model.misroot}})
    require_up_to(std::string("probability of ") + what, value, 1);
  bool needs_lengths = false;
  for (const auto& [name, value] : {std::pair("coalescent-unit", model.coalescent_unit),
                                    {"duplication-rate", model.duplication_rate},
                                    {"loss-rate", model.loss_rate},
                                    {"error-length", model.error_length}}) {
    if (!(value >= 0 && value < 1e100))
      throw Error(spell::option(name) + " must be from 0 to 10^100");
    if (value == 0 || std::exchange(needs_lengths, true)) continue;
    for (Arc arc = 0; arc < species.arc_count(); ++arc) {
      if (!(species.length(arc) >= 0))
        throw Error(spell::option(name) + " needs a length of 0 or more on every arc");
    }
  }
  const double rate = std::max(model.duplication_rate, model.loss_rate);
  for (Arc arc = 0; arc < species.arc_count(); ++arc) {
    if (rate * species.length(arc) > 100) {
      throw Error(
          "these rates give a gene over 100 duplications or losses on one arc; they are for each "
          "unit of the input's lengths");
    }
  }
}

Network gene_tree_in(const Network& species, const GeneTreeModel& model, RandomStream random) {
  require_model(model, species);
  constexpr unsigned attempts = 100'000;
  for (unsigned attempt = 0; attempt < attempts; ++attempt, allow_interrupt()) {
    Genes genes = survivors(evolve_genes(species, model, random), species);
    if (genes.size() < std::min(species.leaf_count(), 2U)) continue;
    if (model.coalescent_unit > 0) genes = sort_lineages(genes, model.coalescent_unit, random);
    if (model.error_length > 0) genes = blur_short_arcs(genes, model.error_length, random);
    if (model.misroot > 0 && genes.size() > 1 && random.happens(model.misroot))
      genes = survivors(with_random_root(genes, random), species);
    MovableTree tree(genes, species);
    tree.rearrange(model.rearrangement, random);
    return tree.tree(species);
  }
  throw Error("no gene tree kept two leaves in " + counted(attempts, "attempt") +
              "; make loss less likely");
}

}  // namespace
}  // namespace mulfold::simulated

namespace mulfold {

Network sample_gene_tree(const Network& species, const GeneTreeModel& model, Seed seed) {
  return simulated::gene_tree_in(species.is_tree() ? species : unfold(species), model,
                                 RandomStream(seed));
}

}  // namespace mulfold
