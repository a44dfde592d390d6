#include "infer/sites.hpp"

#include <algorithm>
#include <bit>
#include <numbers>
#include <utility>

#include "infer/logarithm.hpp"

namespace mulfold::inference {
namespace {

// The weights of a lost lineage, and of two lineages on one arc without and with a common species.
constexpr double loss_weight = 0.3, sorting_weight = 1, duplication_weight = 0.05;
// A subtree keeps only its best sites.
constexpr std::size_t most_sites = 12;
constexpr double least_site_weight = 1e-3;

}  // namespace

GeneSubtrees::GeneSubtrees(const Names& species)
    : table_(species_table(species)),
      words_(table_.size() / 64 + 1),
      species_below_(words_ * table_.size(), 0),
      gene_count_(table_.size(), 1) {
  for (SubtreeId id = 0; id < table_.size(); ++id)
    species_below_[id * words_ + id / 64] = std::uint64_t{1} << (id % 64);
}

std::vector<SubtreeId> GeneSubtrees::add(const Topology& gene) {
  std::vector<SubtreeId> ids = gene.subtrees(table_);
  while (gene_count_.size() < table_.size()) {
    const auto sides = table_.children(static_cast<SubtreeId>(gene_count_.size()));
    for (std::size_t word = 0; word < words_; ++word)
      species_below_.push_back(species(sides[0])[word] | species(sides[1])[word]);
    gene_count_.push_back(gene_count_[sides[0]] + gene_count_[sides[1]]);
  }
  return ids;
}

Sites::Sites(const GeneSubtrees& genes, const SpeciesTree& tree, double sharing)
    : genes_(genes), tree_(tree), sharing_(sharing) {
  while (losses_.size() <= tree.size())
    losses_.push_back(std::max(losses_.back() * loss_weight, 1e-200));
  for (NameId species = 1; species < genes.table().names().size(); ++species) {
    for (const Node copy : tree.copies(species)) sites_.push_back({copy, 1});
    first_site_.push_back(sites_.size());
    scale_.push_back(0);
  }
  const std::size_t words = genes.words();
  std::vector<std::uint64_t> any(tree.size() * words, 0);
  single_species_ = any;
  for (Node v = 0; v < tree.size(); ++v) {
    if (tree.is_leaf(v)) {
      copy_count_.push_back(1);
      std::copy_n(genes.species(tree.species(v) - 1), words, &any[v * words]);
      std::copy_n(&any[v * words], words, &single_species_[v * words]);
      continue;
    }
    copy_count_.push_back(copy_count_[tree.left(v)] + copy_count_[tree.right(v)]);
    for (std::size_t word = 0; word < words; ++word) {
      const std::size_t left = tree.left(v) * words + word, right = tree.right(v) * words + word;
      any[v * words + word] = any[left] | any[right];
      single_species_[v * words + word] =
          (single_species_[left] & ~any[right]) | (single_species_[right] & ~any[left]);
    }
  }
}

// Whether two genes of a subtree must share a copy, if all lie below a node.
bool Sites::must_share(SubtreeId id, Node at) const {
  const auto sides = genes_.table().children(id);
  const std::uint64_t *left = genes_.species(sides[0]), *right = genes_.species(sides[1]);
  std::uint64_t common = 0, single = 0;
  for (std::size_t word = 0; word < genes_.words(); ++word) {
    common |= left[word] & right[word];
    single |= left[word] & right[word] & single_species_[at * genes_.words() + word];
  }
  return single != 0 || (common != 0 && genes_.gene_count(id) > copy_count_[at]);
}

double Sites::weight(SubtreeId id, Site a, Site b, Node meet) const {
  const int arcs = tree_.depth(a.at) + tree_.depth(b.at) - 2 * tree_.depth(meet);
  const double below = static_cast<double>(a.weight) * b.weight;
  if (meet != a.at && meet != b.at) return below * losses_[arcs - 2];
  if (tree_.is_leaf(meet)) return below * sharing_;
  return below * losses_[arcs] * (must_share(id, meet) ? duplication_weight : sorting_weight);
}

void Sites::weigh_up_to(SubtreeId last) {
  if (last < scale_.size()) return;
  std::vector<double> sums(tree_.size(), 0);
  std::vector<Node> reached(tree_.size() + 1);
  for (auto id = static_cast<SubtreeId>(scale_.size()); id <= last; ++id) {
    const auto sides = genes_.table().children(id);
    std::size_t count = 0;
    double best = 0;
    for (const Site a : of(sides[0])) {
      for (const Site b : of(sides[1])) {
        const Node meet = reached[count] = tree_.meet(a.at, b.at);
        count += sums[meet] == 0 ? 1 : 0;
        best = std::max(best, sums[meet] += weight(id, a, b, meet));
      }
    }
    for (const Node at : std::span(reached).first(count)) {
      const double weight = std::exchange(sums[at], 0) / best;
      if (weight >= least_site_weight) sites_.push_back({at, static_cast<float>(weight)});
    }
    while (sites_.size() > first_site_.back() + most_sites) {
      const auto own = std::span(sites_).subspan(first_site_.back());
      *std::ranges::min_element(own, {}, &Site::weight) = sites_.back();
      sites_.pop_back();
    }
    first_site_.push_back(sites_.size());
    scale_.push_back(scale_[sides[0]] + scale_[sides[1]] + logarithm(best));
  }
}

double Sites::fit(SubtreeId gene) {
  weigh_up_to(gene);
  double sum = 0;
  for (const Site site : of(gene)) sum += site.weight * losses_[tree_.depth(site.at)];
  return scale_[gene] + logarithm(sum);
}

Placement Sites::draw(const Topology& gene, std::span<const SubtreeId> ids, RandomStream& random) {
  weigh_up_to(ids[gene.root()]);
  double total = 0;
  const auto is_drawn = [&](double weight) {
    const bool is_first = total == 0;
    total += weight;
    return is_first || random.uniform() * total < weight;
  };
  Placement at(gene.size());
  for (const Site site : of(ids[gene.root()])) {
    if (is_drawn(site.weight * losses_[tree_.depth(site.at)])) at[gene.root()] = site.at;
  }
  const std::vector<Node> order = gene.postorder();
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    if (gene.is_leaf(*v)) continue;
    total = 0;
    for (const Site a : of(ids[gene.left(*v)])) {
      for (const Site b : of(ids[gene.right(*v)])) {
        if (tree_.meet(a.at, b.at) != at[*v]) continue;
        if (!is_drawn(weight(ids[*v], a, b, at[*v]))) continue;
        at[gene.left(*v)] = a.at;
        at[gene.right(*v)] = b.at;
      }
    }
  }
  return at;
}

}  // namespace mulfold::inference
