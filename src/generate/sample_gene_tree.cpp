#include <algorithm>
#include <numeric>
#include <utility>

#include "generate/parameters.hpp"
#include "generate/random.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/network_builder.hpp"
#include "mulfold/labeling/fold.hpp"

namespace mulfold {
namespace {

struct Gene {
  Vertex parent;
  /// `no_vertex` for a duplication.
  Vertex species;
};

// Parents come before their children, and genes without descendants are still there.
std::vector<Gene> evolve_genes(const Network& species, const GeneTreeModel& model,
                               RandomStream& random) {
  std::vector<Gene> genes = {{no_vertex, species.root()}};
  for (Vertex gene = 0; gene < genes.size(); ++gene) {
    if (genes[gene].species == no_vertex) continue;
    for (const Vertex child : species.children(genes[gene].species)) {
      const bool is_doubled = random.happens(model.duplication);
      const Vertex parent = is_doubled ? static_cast<Vertex>(genes.size()) : gene;
      if (is_doubled) genes.push_back({gene, no_vertex});
      for (int copies = is_doubled ? 2 : 1; copies > 0; --copies) {
        if (!random.happens(model.loss)) genes.push_back({parent, child});
      }
    }
    if (genes.size() > max_sample_size) {
      throw Error("a gene tree grew past " + counted(max_sample_size, "gene") +
                  "; make duplication less likely");
    }
  }
  return genes;
}

// The genes that reach a leaf, without those that have one child. The root is vertex 0.
class SurvivingGenes {
 public:
  SurvivingGenes(const std::vector<Gene>& genes, const Network& species) {
    const auto is_leaf = [&](Vertex gene) {
      return genes[gene].species != no_vertex && species.is_leaf(genes[gene].species);
    };
    std::vector<Arc> degree(genes.size(), 0);
    for (Vertex gene = genes.size() - 1; gene > 0; --gene) {
      if (is_leaf(gene) || degree[gene] != 0) ++degree[genes[gene].parent];
    }
    std::vector<Vertex> kept(genes.size());
    for (Vertex gene = 0; gene < genes.size(); ++gene) {
      kept[gene] = gene == 0 ? no_vertex : kept[genes[gene].parent];
      if (is_leaf(gene)) kept[gene] = add(kept[gene], 0, species.name_id(genes[gene].species));
      if (degree[gene] > 1) kept[gene] = add(kept[gene], degree[gene], no_name);
    }
  }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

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

  Vertex add(Vertex parent, Arc degree, NameId name) {
    const auto v = static_cast<Vertex>(nodes_.size());
    const Arc arc_in = v == 0 ? 0 : nodes_[parent].first_arc + nodes_[parent].degree++;
    if (v != 0) head_[arc_in] = v;
    nodes_.push_back({parent, arc_in, static_cast<Arc>(head_.size()), 0, name});
    head_.resize(head_.size() + degree);
    return v;
  }

  std::vector<Node> nodes_;
  std::vector<Vertex> head_;
};

}  // namespace

Network sample_gene_tree(const Network& species, const GeneTreeModel& model, Seed seed) {
  require_up_to("probability of loss", model.loss, 1);
  require_up_to("probability of duplication", model.duplication, 1);
  require_up_to("probability of rearrangement", model.rearrangement, 1);
  const Network tree = species.is_tree() ? species : unfold(species);
  RandomStream random(seed);
  constexpr unsigned attempts = 100'000;
  for (unsigned attempt = 0; attempt < attempts; ++attempt) {
    SurvivingGenes genes(evolve_genes(tree, model, random), tree);
    if (genes.size() < std::min(tree.leaf_count(), 2U)) continue;
    genes.rearrange(model.rearrangement, random);
    return genes.tree(tree);
  }
  throw Error("no gene tree kept two leaves in " + counted(attempts, "attempt") +
              "; make loss less likely");
}

}  // namespace mulfold
