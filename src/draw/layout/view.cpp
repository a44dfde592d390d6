#include "draw/layout/view.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "mulfold/codes/encode.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/edit/edit.hpp"

namespace mulfold::drawing {
namespace {

void require_readable_size(const Network& network, const DrawOptions& options) {
  const std::uint64_t size = std::max(network.vertex_count(), network.arc_count() / 2);
  if (size <= options.max_size) return;
  throw Error(counted(network.vertex_count(), "vertex", "vertices") + " and " +
              counted(network.arc_count(), "arc") + " are too many to read in a picture; " +
              spell::option("max-size", std::to_string(size)) + " draws them all the same");
}

// Any network can be labeled under these names: no leaf lacks one, and none is a number.
Network with_safe_names(const Network& network) {
  NetworkColumns columns = network.columns();
  NameTable names;
  columns.tags.clear();
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const std::string name(network.name(v));
    columns.name[v] = names.intern(name.empty() ? '?' + std::to_string(v) : '=' + name);
  }
  columns.names = names.release();
  return Network(std::move(columns));
}

struct Repeats {
  /// By subtree.
  std::vector<std::uint32_t> number, arcs_in;
};

// A subtree that two arcs enter is a hybrid of the folding. Any other takes after its one parent.
Repeats find_repeats(const SubtreeTable& table) {
  Repeats repeats{std::vector(table.size(), no_repeat), std::vector(table.size(), 0U)};
  std::vector<SubtreeId> hybrids;
  for (SubtreeId id = 0; id < table.size(); ++id) {
    for (const SubtreeId child : table.children(id)) {
      if (++repeats.arcs_in[child] == 2) hybrids.push_back(child);
    }
  }
  const Column<Label> labels = label_subtrees(table, label_leaves(table));
  std::sort(hybrids.begin(), hybrids.end(),
            [&](SubtreeId a, SubtreeId b) { return labels[a] < labels[b]; });
  for (std::uint32_t i = 0; i < hybrids.size(); ++i) repeats.number[hybrids[i]] = i;
  for (SubtreeId id = table.size(); id-- > 0;) {
    for (const SubtreeId child : table.children(id)) {
      if (repeats.arcs_in[child] == 1) repeats.number[child] = repeats.number[id];
    }
  }
  return repeats;
}

void mark_repeats(Panel& panel, const Column<SubtreeId>& subtrees, const Repeats& repeats) {
  const Network& network = panel.network;
  panel.repeat.resize(network.vertex_count());
  panel.has_symbol.resize(network.vertex_count());
  std::vector<bool> is_marked_above(network.vertex_count());
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    const bool is_stem = !network.is_leaf(v) && subtrees[network.children(v)[0]] == subtrees[v];
    if (is_stem && (network.is_hybrid(v) || is_marked_above[v])) {
      is_marked_above[network.children(v)[0]] = true;
    }
    panel.repeat[v] = repeats.number[subtrees[v]];
    panel.has_symbol[v] = network.is_hybrid(v) ||
                          (repeats.arcs_in[subtrees[v]] > 1 && !is_stem && !is_marked_above[v]);
  }
}

// The folding of a tree or the unfolding of a network, or else a remark that says why not.
std::optional<Network> counterpart(const Network& network, const DrawOptions& options,
                                   std::string& remark, Notes* notes) {
  if (network.is_tree()) {
    Notes said;
    Network folded = fold(network, {.style = options.style}, &said);
    for (const Note& note : said) {
      if (note.kind == Note::Kind::warning) add_warning(notes, note.topic, note.text);
    }
    if (folded.leaf_count() < network.leaf_count()) return folded;
    remark = "no leaf name repeats, so the tree is its own folding";
    return std::nullopt;
  }
  const std::string size = unfolded_size(network, options.style);
  if (size.size() < 10 && std::stoull(size) <= options.max_size) {
    return unfold(network, {options.style, options.max_size});
  }
  remark = "the network is shown alone: its unfolding would have " + size +
           " vertices, more than " + spell::option("max-size", std::to_string(options.max_size));
  return std::nullopt;
}

class ViewMaker {
 public:
  ViewMaker(const Network& network, const DrawOptions& options)
      : network_(network),
        options_(options),
        rules_{.suppress_unary = options.style == Style::phylo},
        subtrees_(table_.add(with_safe_names(network), rules_)),
        repeats_(find_repeats(table_)),
        choices_(read_colors(options.colors)) {
    for (const ColorChoice& choice : choices_)
      clades_.push_back(clades_named(network, choice.names));
  }

  View alone() {
    view_.panels.push_back(panel(network_, "", subtrees_));
    if (options_.labels) view_.panels[0].labels = label(network_, options_.labeling);
    return with_legend();
  }

  View with_counterpart(Notes* notes) {
    const bool is_tree = network_.is_tree();
    std::optional<Network> other;
    try {
      label_all_subtrees();
      other = counterpart(network_, options_, view_.remark, notes);
    } catch (const Error& error) {
      if (options_.labels) throw;
      view_.remark = std::string("the record is shown alone: ") + error.what();
    }
    const char* title = !is_tree ? "Network" : other ? "MUL-tree" : "Tree";
    view_.panels.push_back(panel(network_, title, subtrees_));
    if (other) {
      view_.panels.insert(view_.panels.begin() + is_tree,
                          panel(*other, is_tree ? "Folding" : "Unfolding", subtrees_of(*other)));
    }
    return with_legend();
  }

 private:
  View with_legend() {
    bool has_allo = false, has_auto = false;
    for (const Panel& panel : view_.panels) {
      for (Vertex v = 0; v < panel.is_auto.size(); ++v) {
        if (panel.has_symbol[v]) (panel.is_auto[v] ? has_auto : has_allo) = true;
      }
    }
    std::vector<LegendEntry>& legend = view_.panels.back().legend;
    if (has_allo) legend.push_back({LegendEntry::Kind::allopolyploid, "allopolyploid"});
    if (has_auto) legend.push_back({LegendEntry::Kind::autopolyploid, "autopolyploid"});
    for (const auto& [names, hue, title] : choices_) {
      if (!title.empty()) legend.push_back({LegendEntry::Kind::color, title, hue});
    }
    return std::move(view_);
  }

  // A tree's copies are of the kind of the hybrid into which they fold.
  void mark_ploidy(Panel& panel, const Column<SubtreeId>& subtrees) const {
    const Network& shown = panel.network;
    panel.ploidy = ploidies(shown, network_);
    const std::vector<bool> by_vertex = has_one_origin(shown), by_subtree = has_one_origin(table_);
    for (Vertex v = 0; v < shown.vertex_count(); ++v) {
      panel.is_auto.push_back(panel.has_symbol[v] &&
                              (shown.is_hybrid(v) ? by_vertex[v] : by_subtree[subtrees[v]]));
    }
  }

  // Copies have their numbers from the record as given.
  Coloring coloring(const Network& shown, const Column<SubtreeId>& subtrees) const {
    std::vector<Clades> clades = clades_;
    for (std::size_t i = 0; &shown != &network_ && i < clades.size(); ++i) {
      if (clades[i].roots.empty()) {
        clades[i].route = matching_route(clades[i].route, network_, subtrees_, shown, subtrees);
      } else {
        clades[i].roots = matching_roots(clades[i].roots, subtrees_, subtrees);
      }
    }
    return coloring_of(shown, choices_, clades);
  }

  // Subtrees are numbered as they are first seen, so this table's ids are those of `table_`.
  void label_all_subtrees() {
    SubtreeTable table;
    table.add(network_, rules_);
    labels_ =
        label_subtrees(table, label_leaves(table, options_.labeling), options_.labeling.order);
    if (options_.format != PictureFormat::html) return;
    const auto& [order, taxa, renumber] = options_.labeling;
    view_.partition = encode(rules_.suppress_unary ? suppress_unary(network_) : network_,
                             CodeKind::partition, {order, taxa, renumber});
    for (SubtreeId id = 0; id < table.size(); ++id) {
      if (!table.is_leaf(id)) view_.block_labels.push_back(labels_[id]);
    }
    std::ranges::sort(view_.block_labels);
  }

  Column<SubtreeId> subtrees_of(const Network& other) {
    if (rules_.suppress_unary || !network_.is_tree()) {
      return table_.add(with_safe_names(other), rules_);
    }
    // The quotient may lose repeated children, but its vertices are the tree's subtrees, in order.
    Column<SubtreeId> subtrees(other.vertex_count());
    std::iota(subtrees.begin(), subtrees.end(), 0);
    return subtrees;
  }

  Panel panel(const Network& network, std::string title, const Column<SubtreeId>& subtrees) const {
    Panel result{network, std::move(title)};
    mark_repeats(result, subtrees, repeats_);
    if (options_.ploidy) mark_ploidy(result, subtrees);
    if (!choices_.empty()) result.chosen = coloring(network, subtrees);
    if (labels_.empty()) return result;
    for (const SubtreeId id : subtrees) result.labels.push_back(labels_[id]);
    result.unary_shares_label = rules_.suppress_unary;
    return result;
  }

  const Network& network_;
  const DrawOptions& options_;
  SubtreeRules rules_;
  SubtreeTable table_;
  Column<SubtreeId> subtrees_;
  Repeats repeats_;
  std::vector<ColorChoice> choices_;
  std::vector<Clades> clades_;
  Column<Label> labels_;
  View view_;
};

}  // namespace

View make_view(const Network& network, const DrawOptions& options, Notes* notes) {
  require_readable_size(network, options);
  ViewMaker maker(network, options);
  if (!options.both && options.format != PictureFormat::html) return maker.alone();
  View view = maker.with_counterpart(notes);
  if (!view.remark.empty()) add_hint(notes, "one panel", view.remark);
  return view;
}

Backbone arrange(const Panel& panel, const DrawOptions& options, Notes* notes) {
  const Network& network = panel.network;
  Backbone backbone(network, options.scale ? depths_to_scale(network, notes) : layers(network));
  if (options.keep_order) return backbone;
  const bool has_curves = options.format != PictureFormat::text && !options.stubs;
  has_curves ? weave(network, backbone) : untangle(network, backbone);
  return backbone;
}

}  // namespace mulfold::drawing
