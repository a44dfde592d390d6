#include <algorithm>

#include "io/newick_parser.hpp"
#include "io/syntax_error.hpp"
#include "mulfold/core/class_table.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

std::string cite_tag(std::string_view tag) { return cite('#' + std::string(tag)); }

struct Hybrid {
  /// The occurrence that carries the children: the first with any, or else the first with a name.
  const TagOccurrence* carrier = nullptr;
  NameId name = no_name;
  Vertex vertex = no_vertex;
  std::size_t parents = 0;
  std::size_t parents_with_gamma = 0;
  double gamma_sum = 0;
};

class Joiner {
 public:
  Joiner(const Network& tree, const std::vector<TagOccurrence>& occurrences)
      : tree_(tree), occurrences_(occurrences), tag_of_(tree.vertex_count(), no_name) {}

  Network join(const LeafNamer& namer, Notes* notes) {
    tags_.reserve(occurrences_.size(), 0);
    hybrids_.resize(occurrences_.size() + 1);
    for (const TagOccurrence& occurrence : occurrences_) add_occurrence(occurrence);
    hybrids_.resize(tags_.names().size());
    choose_vertices();
    NetworkBuilder builder(tree_.columns().names);
    builder.reserve(tree_.vertex_count(), tree_.arc_count());
    add_vertices(builder, namer, notes);
    add_arcs(builder);
    try {
      return builder.build();
    } catch (const GraphError& error) {
      const auto at_fault = std::find_if(hybrids_.begin(), hybrids_.end(), [&](const Hybrid& h) {
        return h.vertex == error.vertex();
      });
      throw SyntaxError(at_fault == hybrids_.end() ? 0 : at_fault->carrier->offset, error.what());
    }
  }

 private:
  [[nodiscard]] int rank(const TagOccurrence& occurrence) const {
    if (!tree_.is_leaf(occurrence.vertex)) return 2;
    return tree_.name_id(occurrence.vertex) == no_name ? 0 : 1;
  }

  void add_occurrence(const TagOccurrence& occurrence) {
    const Vertex v = occurrence.vertex;
    tag_of_[v] = tags_.intern(occurrence.tag);
    Hybrid& hybrid = hybrids_[tag_of_[v]];
    if (tree_.name_id(v) != no_name) {
      if (hybrid.name != no_name && hybrid.name != tree_.name_id(v)) {
        throw SyntaxError(occurrence.offset,
                          "the hybrid " + cite_tag(occurrence.tag) + " has two names, " +
                              cite(tree_.names()[hybrid.name]) + " and " + cite(tree_.name(v)) +
                              "; quote a name that holds '#'");
      }
      hybrid.name = tree_.name_id(v);
    }
    if (hybrid.carrier == nullptr || rank(occurrence) > rank(*hybrid.carrier)) {
      hybrid.carrier = &occurrence;
    } else if (!tree_.is_leaf(v)) {
      repeated_.push_back(&occurrence);
    }
  }

  // A subtree may be written again under its tag, if it is the same down to the next tags.
  void check_repeated_subtrees() const {
    ClassTable table;
    Column<ClassId> own(tree_.vertex_count());
    std::vector<ClassId> below;
    for (Vertex v = 0; v < tree_.vertex_count(); ++v) {
      below.clear();
      for (const Vertex child : tree_.children(v)) {
        const std::string_view tag = tags_.names()[tag_of_[child]];
        below.push_back(tag.empty() ? own[child] : table.add_leaf('#' + std::string(tag)));
      }
      std::sort(below.begin(), below.end());
      own[v] = below.empty() ? table.add_leaf('=' + std::string(tree_.name(v)))
                             : table.add_interior(below);
    }
    for (const TagOccurrence* repeat : repeated_) {
      if (own[repeat->vertex] != own[hybrids_[tag_of_[repeat->vertex]].carrier->vertex]) {
        throw SyntaxError(repeat->offset,
                          "the hybrid " + cite_tag(repeat->tag) + " has two different subtrees");
      }
    }
  }

  [[nodiscard]] bool is_carrier(Vertex v) const {
    return tag_of_[v] == no_name || hybrids_[tag_of_[v]].carrier->vertex == v;
  }

  // What lies under a repeated subtree's tag is left out, down to the next tags.
  void choose_vertices() {
    if (!repeated_.empty()) check_repeated_subtrees();
    is_kept_.assign(tree_.vertex_count(), true);
    for (Vertex v = tree_.vertex_count(); v-- > 0;) {
      if (tag_of_[v] != no_name) is_kept_[v] = is_carrier(v);
      for (Arc arc = tree_.first_arc(v); arc < tree_.end_arc(v); ++arc) {
        const Vertex child = tree_.head(arc);
        is_kept_[child] = is_kept_[v];
        if (!is_kept_[v] || tag_of_[child] == no_name) continue;
        Hybrid& hybrid = hybrids_[tag_of_[child]];
        ++hybrid.parents;
        if (has_value(tree_.gamma(arc))) {
          ++hybrid.parents_with_gamma;
          hybrid.gamma_sum += tree_.gamma(arc);
        }
      }
    }
  }

  Vertex add_hybrid(const Hybrid& hybrid, NetworkBuilder& builder, const LeafNamer& namer,
                    Notes* notes) const {
    const TagOccurrence& carrier = *hybrid.carrier;
    if (!tree_.is_leaf(carrier.vertex)) {
      if (hybrid.parents < 2) {
        add_warning(
            notes, "single tag",
            "the tag " + cite_tag(carrier.tag) + " occurs only once, so it marks no hybrid");
      }
      return builder.add_vertex(hybrid.name);
    }
    return at_offset(carrier.offset, [&] {
      if (hybrid.name == no_name)
        throw Error("the hybrid " + cite_tag(carrier.tag) + " has neither children nor a name");
      if (hybrid.parents < 2) {
        throw Error("the tag " + cite_tag(carrier.tag) +
                    " occurs only once; quote a name that holds '#'");
      }
      return builder.add_vertex(namer(tree_.names()[hybrid.name], carrier.comments));
    });
  }

  void add_vertices(NetworkBuilder& builder, const LeafNamer& namer, Notes* notes) {
    image_.resize(tree_.vertex_count());
    for (Vertex v = 0; v < tree_.vertex_count(); ++v) {
      if (!is_kept_[v]) continue;
      if (tag_of_[v] == no_name) {
        image_[v] = builder.add_vertex(tree_.name_id(v));
        continue;
      }
      Hybrid& hybrid = hybrids_[tag_of_[v]];
      image_[v] = hybrid.vertex = add_hybrid(hybrid, builder, namer, notes);
      builder.set_tag(hybrid.vertex, hybrid.carrier->tag);
    }
  }

  void add_arcs(NetworkBuilder& builder) const {
    for (Vertex v = 0; v < tree_.vertex_count(); ++v) {
      if (!is_kept_[v]) continue;
      for (Arc arc = tree_.first_arc(v); arc < tree_.end_arc(v); ++arc) {
        const Vertex child = tree_.head(arc);
        const Hybrid& hybrid = hybrids_[tag_of_[child]];
        ArcValues values = tree_.values(arc);
        const bool takes_the_rest = hybrid.parents > 1 &&
                                    hybrid.parents_with_gamma + 1 == hybrid.parents &&
                                    !has_value(values.gamma) && hybrid.gamma_sum <= 1;
        // Rounding next to 1, not the small difference, drops the noise of the subtraction.
        if (takes_the_rest) values.gamma = std::nearbyint((1 - hybrid.gamma_sum) * 1e15) / 1e15;
        builder.add_arc(image_[v], tag_of_[child] == no_name ? image_[child] : hybrid.vertex,
                        values);
      }
    }
    builder.set_root_values(tree_.root_values());
  }

  const Network& tree_;
  const std::vector<TagOccurrence>& occurrences_;
  NameTable tags_;
  Column<NameId> tag_of_;
  // By tag; the first entry stands for no tag.
  std::vector<Hybrid> hybrids_;
  std::vector<const TagOccurrence*> repeated_;
  std::vector<bool> is_kept_;
  Column<Vertex> image_;
};

}  // namespace

Network join_hybrids(const Network& tree, const std::vector<TagOccurrence>& occurrences,
                     const LeafNamer& namer, Notes* notes) {
  return Joiner(tree, occurrences).join(namer, notes);
}

}  // namespace mulfold
