#include "consensus/support.hpp"

#include <algorithm>

namespace mulfold {
namespace {

// The vertices with each cluster, in the order of the first. Leaves and the root are left out.
std::vector<ClusterSupport> clusters_in(const Network& tree) {
  const Column<SubtreeId> cluster_of = ClusterTable().add(tree);
  std::vector<ClusterSupport> clusters;
  std::vector<Vertex> position(tree.vertex_count(), no_vertex);
  for (Vertex v = 0; v < tree.root(); ++v) {
    if (tree.is_leaf(v)) continue;
    Vertex& at = position[cluster_of[v]];
    if (at == no_vertex) at = static_cast<Vertex>(clusters.size());
    if (at == clusters.size()) clusters.emplace_back();
    clusters[at].vertices.push_back(v);
  }
  return clusters;
}

class SupportStage {
 public:
  SupportStage(Network tree, const GeneTrees& genes, SupportAmong among)
      : tree_(std::move(tree)), genes_(genes), among_(among) {}

  // Without a vertex, more inputs could show its parent. So that one waits for the next count, and
  // a path of unsupported vertices is halved each time.
  void drop_unsupported() {
    while (true) {
      count();
      std::vector<bool> is_kept = kept_copies(supported_);
      if (std::ranges::find(is_kept, false) == is_kept.end()) return;
      for (Vertex v = 0; v < tree_.root(); ++v) {
        const auto is_dropped = [&](Vertex child) { return !is_kept[child]; };
        if (std::ranges::any_of(tree_.children(v), is_dropped)) is_kept[v] = true;
      }
      tree_ = sorted_tree(contracted(tree_, is_kept)).tree;
    }
  }

  // There is no new count, so that a cluster has the same support under every threshold.
  void keep_above(double threshold) {
    ClusterTable table;
    const Column<SubtreeId> before = table.add(tree_);
    std::map<SubtreeId, std::vector<double>> support;
    std::vector<std::size_t> passing;
    for (const ClusterSupport& cluster : clusters_) {
      support[before[cluster.vertices[0]]] = cluster.support;
      passing.push_back(copies_above(cluster, threshold));
    }
    tree_ = sorted_tree(contracted(tree_, kept_copies(passing))).tree;
    const Column<SubtreeId> after = table.add(tree_);
    clusters_ = clusters_in(tree_);
    for (ClusterSupport& cluster : clusters_) {
      cluster.support = std::move(support.at(after[cluster.vertices[0]]));
      cluster.support.resize(cluster.vertices.size());
    }
  }

  SupportedTree finish() { return {tree_, std::move(clusters_)}; }

 private:
  static std::size_t copies_above(const ClusterSupport& cluster, double threshold) {
    return std::ranges::count_if(cluster.support,
                                 [&](double support) { return outweighs(support, threshold); });
  }

  void count() {
    clusters_ = clusters_in(tree_);
    for (ClusterSupport& cluster : clusters_) cluster.support.assign(cluster.vertices.size(), 0);
    std::vector<double> total(clusters_.size(), 0);
    std::vector<bool> is_singled_out(clusters_.size());
    InputTestimony input(tree_, among_);
    for (const GeneTree& gene : genes_.trees) {
      input.hear(gene.tree);
      for (std::size_t i = 0; i < clusters_.size(); ++i) {
        const std::vector<Vertex>& vertices = clusters_[i].vertices;
        if (std::ranges::all_of(vertices, [&](Vertex v) { return input.could_show(v); })) {
          total[i] += gene.weight;
          const std::size_t shown = std::min(input.times_shown(vertices[0]), vertices.size());
          for (std::size_t copy = 0; copy < shown; ++copy)
            clusters_[i].support[copy] += gene.weight;
        } else if (total[i] == 0 && !is_singled_out[i]) {
          is_singled_out[i] =
              std::ranges::any_of(vertices, [&](Vertex v) { return input.singles_out(v); });
        }
      }
    }
    supported_.clear();
    for (std::size_t i = 0; i < clusters_.size(); ++i) {
      for (double& shown : clusters_[i].support) shown = total[i] > 0 ? shown / total[i] : no_value;
      const bool is_only_seen = total[i] == 0 && is_singled_out[i];
      supported_.push_back(is_only_seen ? clusters_[i].vertices.size()
                                        : copies_above(clusters_[i], 0));
    }
  }

  // Marks so many vertices of each cluster: those whose surroundings the inputs show best.
  [[nodiscard]] std::vector<bool> kept_copies(std::span<const std::size_t> numbers) const {
    std::vector<bool> is_repeated(tree_.vertex_count()), is_kept(tree_.vertex_count(), true);
    std::vector<Vertex> rivals;
    for (std::size_t i = 0; i < clusters_.size(); ++i) {
      for (const Vertex v : clusters_[i].vertices) {
        is_repeated[v] = clusters_[i].vertices.size() > 1;
        if (numbers[i] > 0 && numbers[i] < clusters_[i].vertices.size()) rivals.push_back(v);
      }
    }
    const std::vector<double> fit = context_of(rivals, is_repeated);
    for (std::size_t i = 0; i < clusters_.size(); ++i) {
      std::vector<Vertex> ranked = clusters_[i].vertices;
      std::ranges::stable_sort(ranked, [&](Vertex a, Vertex b) { return fit[a] > fit[b]; });
      for (const Vertex v : std::span(ranked).subspan(numbers[i])) is_kept[v] = false;
    }
    return is_kept;
  }

  [[nodiscard]] std::vector<double> context_of(std::span<const Vertex> vertices,
                                               const std::vector<bool>& is_repeated) const {
    std::vector<double> fit(tree_.vertex_count(), 0);
    if (vertices.empty()) return fit;
    InputTestimony input(tree_, among_);
    for (const GeneTree& gene : genes_.trees) {
      input.hear(gene.tree);
      const std::vector<Vertex> parent = parents_in(gene.tree);
      for (const Vertex v : vertices)
        fit[v] += gene.weight * input.context_shown(v, parent, is_repeated);
    }
    return fit;
  }

  Network tree_;
  const GeneTrees& genes_;
  SupportAmong among_;
  std::vector<ClusterSupport> clusters_;
  // How many copies of each cluster some input supports.
  std::vector<std::size_t> supported_;
};

}  // namespace

SupportedTree supported_tree(Network tree, const GeneTrees& genes, SupportAmong among,
                             std::optional<double> threshold) {
  SupportStage stage(std::move(tree), genes, among);
  stage.drop_unsupported();
  if (threshold) stage.keep_above(*threshold);
  return stage.finish();
}

}  // namespace mulfold
