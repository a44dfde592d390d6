#include <algorithm>
#include <array>
#include <numeric>

#include "core/scratch.hpp"
#include "io/newick/merged_tree.hpp"
#include "io/newick/written_tree.hpp"
#include "io/text/syntax_error.hpp"
#include "mulfold/core/network_builder.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold {
namespace {

std::string cite_tag(std::string_view tag) { return cite('#' + std::string(tag)); }

struct Hybrid {
  /// The occurrence that carries the children: the first with any, or else the first with a name.
  const TagOccurrence* carrier = nullptr;
  /// 2 if that has children, and else 1 if it has a name.
  int rank = -1;
  NameId name = no_name;
  Arc parents = 0;
  Arc parents_with_gamma = 0;
  double gamma_sum = 0;
};

class TagMerger {
 public:
  TagMerger(NetworkColumns& tree, NameTable& names, std::span<const TagOccurrence> occurrences)
      : tree_(tree),
        names_(names),
        occurrences_(occurrences),
        tag_of_(tree.name.size(), no_name),
        stands_for_(tree.name.size()),
        hybrid_of_tag_(names.names().size() + occurrences.size()),
        room_for_hybrids_(occurrences.size()) {}

  Network join(const LeafNamer& namer, Notes* notes) {
    find_hybrids();
    std::iota(stands_for_.begin(), stands_for_.end(), 0);
    for (const TagOccurrence& each : occurrences_)
      stands_for_[each.vertex] = hybrid_at(each.vertex).carrier->vertex;
    if (!repeated_.empty()) leave_out_repeated_subtrees();
    if (!tree_.gamma.empty()) complete_gamma();
    name_hybrids(namer, notes);
    tree_.names = names_.release();
    try {
      return MergedTree{tree_, stands_for_}.network();
    } catch (const GraphError& error) {
      const Vertex v = error.vertex();
      throw SyntaxError(tag_of_[v] == no_name ? 0 : hybrid_at(v).carrier->offset, error.what());
    }
  }

 private:
  [[nodiscard]] Vertex root() const { return static_cast<Vertex>(tree_.name.size() - 1); }
  [[nodiscard]] std::span<const Vertex> children(Vertex v) const {
    return {tree_.head.data() + tree_.first_arc[v], tree_.first_arc[v + 1] - tree_.first_arc[v]};
  }
  [[nodiscard]] std::string_view text_of(NameId name) const { return names_.names()[name]; }
  Hybrid& hybrid_at(Vertex v) { return hybrids_[hybrid_of_tag_[tag_of_[v]]]; }

  void find_hybrids() {
    Scratch<std::string_view> tags(occurrences_.size());
    Scratch<NameId> ids(tags.size());
    std::ranges::transform(occurrences_, tags.begin(), &TagOccurrence::tag);
    names_.intern_all(tags, ids);
    for (const NameId id : ids) hybrid_of_tag_[id] = UINT32_MAX;
    std::uint32_t count = 0;
    for (std::size_t i = 0; i < ids.size(); ++i) {
      tag_of_[occurrences_[i].vertex] = ids[i];
      std::uint32_t& hybrid = hybrid_of_tag_[ids[i]];
      hybrid = std::min(hybrid, count);
      room_for_hybrids_[count] = {};
      count += hybrid == count ? 1 : 0;
    }
    hybrids_ = {room_for_hybrids_.data(), count};
    for (const TagOccurrence& occurrence : occurrences_) add_occurrence(occurrence);
  }

  void add_occurrence(const TagOccurrence& occurrence) {
    const Vertex v = occurrence.vertex;
    Hybrid& hybrid = hybrid_at(v);
    const NameId name = tree_.name[v];
    if (name != no_name) {
      if (hybrid.name != no_name && hybrid.name != name) {
        throw SyntaxError(occurrence.offset,
                          "the hybrid " + cite_tag(occurrence.tag) + " has two names, " +
                              cite(text_of(hybrid.name)) + " and " + cite(text_of(name)) +
                              "; quote a name that holds '#', or put a blank before PAML's mark");
      }
      hybrid.name = name;
    }
    hybrid.parents += v == root() ? 0 : 1;
    const int rank = std::max(2 * static_cast<int>(!children(v).empty()), name == no_name ? 0 : 1);
    if (rank + hybrid.rank == 4) repeated_.push_back(&occurrence);
    const std::array<const TagOccurrence*, 2> old_and_new{hybrid.carrier, &occurrence};
    hybrid.carrier = old_and_new[rank > hybrid.rank ? 1 : 0];
    hybrid.rank = std::max(hybrid.rank, rank);
  }

  // A subtree may be written again under its tag, if it is the same down to the next tags.
  void check_repeated_subtrees() const {
    SubtreeTable table;
    Column<SubtreeId> own(tree_.name.size());
    std::vector<SubtreeId> below;
    for (Vertex v = 0; v < own.size(); ++v) {
      below.clear();
      for (const Vertex child : children(v)) {
        const std::string_view tag = text_of(tag_of_[child]);
        below.push_back(tag.empty() ? own[child] : table.add_leaf('#' + std::string(tag)));
      }
      std::sort(below.begin(), below.end());
      own[v] = below.empty() ? table.add_leaf('=' + std::string(text_of(tree_.name[v])))
                             : table.add_interior(below);
    }
    for (const TagOccurrence* repeat : repeated_) {
      if (own[repeat->vertex] != own[stands_for_[repeat->vertex]]) {
        throw SyntaxError(repeat->offset,
                          "the hybrid " + cite_tag(repeat->tag) + " has two different subtrees");
      }
    }
  }

  // What lies under a repeated subtree's tag goes, but for the carriers of other tags.
  void leave_out_repeated_subtrees() {
    check_repeated_subtrees();
    for (Vertex v = root() + 1; v-- > 0;) {
      if (stands_for_[v] == v) continue;
      for (const Vertex child : children(v)) {
        if (tag_of_[child] != no_name) --hybrid_at(child).parents;
        if (tag_of_[child] == no_name || stands_for_[child] != child)
          stands_for_[child] = no_vertex;
      }
    }
  }

  template <class Visit>
  void for_each_arc_into_a_hybrid(Visit visit) {
    for (Vertex v = root() + 1; v-- > 0;) {
      if (stands_for_[v] != v) continue;
      for (Arc arc = tree_.first_arc[v]; arc < tree_.first_arc[v + 1]; ++arc) {
        const Vertex child = tree_.head[arc];
        if (tag_of_[child] != no_name) visit(hybrid_at(child), tree_.gamma[arc]);
      }
    }
  }

  // If only one arc into a hybrid has no gamma, it takes the rest.
  void complete_gamma() {
    for_each_arc_into_a_hybrid([](Hybrid& hybrid, double gamma) {
      if (!has_value(gamma)) return;
      ++hybrid.parents_with_gamma;
      hybrid.gamma_sum += gamma;
    });
    for_each_arc_into_a_hybrid([](const Hybrid& hybrid, double& gamma) {
      const bool takes_the_rest = hybrid.parents > 1 &&
                                  hybrid.parents_with_gamma + 1 == hybrid.parents &&
                                  !has_value(gamma) && hybrid.gamma_sum <= 1;
      // Rounding next to 1, not the small difference, drops the noise of the subtraction.
      if (takes_the_rest) gamma = std::nearbyint((1 - hybrid.gamma_sum) * 1e15) / 1e15;
    });
  }

  NameId name_of_leaf(const Hybrid& hybrid, const LeafNamer& namer) {
    const TagOccurrence& carrier = *hybrid.carrier;
    if (hybrid.name == no_name)
      throw Error("the hybrid " + cite_tag(carrier.tag) + " has neither children nor a name");
    if (hybrid.parents < 2) {
      throw Error("the tag " + cite_tag(carrier.tag) +
                  " occurs only once; quote a name that holds '#', or put a blank before "
                  "PAML's mark");
    }
    const std::string name = namer(text_of(hybrid.name), carrier.comments);
    require_storable_name(name);
    return names_.intern(name);
  }

  void name_hybrids(const LeafNamer& namer, Notes* notes) {
    Column<Vertex> unusual;
    tree_.tags.reserve(hybrids_.size());
    for (const Hybrid& hybrid : hybrids_) {
      const Vertex v = hybrid.carrier->vertex;
      tree_.name[v] = hybrid.name;
      tree_.tags.push_back({v, tag_of_[v]});
      if (hybrid.parents < 2 || children(v).empty()) unusual.push_back(v);
    }
    std::ranges::sort(unusual);
    for (const Vertex v : unusual) {
      const Hybrid& hybrid = hybrid_at(v);
      if (children(v).empty()) {
        tree_.name[v] =
            at_offset(hybrid.carrier->offset, [&] { return name_of_leaf(hybrid, namer); });
      } else {
        add_warning(notes, "single tag",
                    "the tag " + cite_tag(hybrid.carrier->tag) +
                        " occurs only once, so it marks no hybrid");
      }
    }
  }

  NetworkColumns& tree_;
  NameTable& names_;
  std::span<const TagOccurrence> occurrences_;
  Scratch<NameId> tag_of_;
  Scratch<Vertex> stands_for_;
  Scratch<std::uint32_t> hybrid_of_tag_;
  Scratch<Hybrid> room_for_hybrids_;
  std::span<Hybrid> hybrids_;
  std::vector<const TagOccurrence*> repeated_;
};

}  // namespace

Network join_hybrids(NetworkColumns& tree, NameTable& names,
                     std::span<const TagOccurrence> occurrences, const LeafNamer& namer,
                     Notes* notes) {
  return TagMerger(tree, names, occurrences).join(namer, notes);
}

}  // namespace mulfold
