#include "draw/view.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

namespace mulfold::drawing {
namespace {

void require_readable_size(const Network& network, const DrawOptions& options) {
  const std::uint64_t size = std::max(network.vertex_count(), network.arc_count() / 2);
  if (size <= options.max_size) return;
  throw Error(counted(network.vertex_count(), "vertex", "vertices") + " and " +
              counted(network.arc_count(), "arc") + " are too many to read in a picture; " +
              "--max-size " + std::to_string(size) + " draws them all the same");
}

// Any network has classes under these names: no leaf lacks one, and none is a number.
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
  /// By class.
  std::vector<std::uint32_t> number, arcs_in;
};

// A class that two arcs enter is a hybrid of the folding. Any other takes after its one parent.
Repeats find_repeats(const ClassTable& table) {
  Repeats repeats{std::vector(table.size(), no_repeat), std::vector(table.size(), 0U)};
  std::vector<ClassId> hybrids;
  for (ClassId id = 0; id < table.size(); ++id) {
    for (const ClassId child : table.children(id)) {
      if (++repeats.arcs_in[child] == 2) hybrids.push_back(child);
    }
  }
  const Column<Label> labels = label_classes(table, label_leaves(table));
  std::sort(hybrids.begin(), hybrids.end(),
            [&](ClassId a, ClassId b) { return labels[a] < labels[b]; });
  for (std::uint32_t i = 0; i < hybrids.size(); ++i) repeats.number[hybrids[i]] = i;
  for (ClassId id = table.size(); id-- > 0;) {
    for (const ClassId child : table.children(id)) {
      if (repeats.arcs_in[child] == 1) repeats.number[child] = repeats.number[id];
    }
  }
  return repeats;
}

void mark_repeats(Panel& panel, const Column<ClassId>& classes, const Repeats& repeats) {
  const Network& network = panel.network;
  panel.repeat.resize(network.vertex_count());
  panel.has_symbol.resize(network.vertex_count());
  std::vector<bool> is_marked_above(network.vertex_count());
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    const bool is_stem = !network.is_leaf(v) && classes[network.children(v)[0]] == classes[v];
    if (is_stem && (network.is_hybrid(v) || is_marked_above[v])) {
      is_marked_above[network.children(v)[0]] = true;
    }
    panel.repeat[v] = repeats.number[classes[v]];
    panel.has_symbol[v] = network.is_hybrid(v) ||
                          (repeats.arcs_in[classes[v]] > 1 && !is_stem && !is_marked_above[v]);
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
           " vertices, more than --max-size " + std::to_string(options.max_size);
  return std::nullopt;
}

class ViewMaker {
 public:
  ViewMaker(const Network& network, const DrawOptions& options)
      : network_(network),
        options_(options),
        rules_{.suppress_unary = options.style == Style::phylo},
        classes_(table_.add(with_safe_names(network), rules_)),
        repeats_(find_repeats(table_)) {}

  View alone() {
    Panel only = panel(network_, "", classes_);
    if (options_.labels) {
      const Column<Label> labels = label(network_, options_.labeling);
      only.labels.assign(labels.begin(), labels.end());
    }
    view_.panels.push_back(std::move(only));
    return std::move(view_);
  }

  View with_counterpart(Notes* notes) {
    const bool is_tree = network_.is_tree();
    std::optional<Network> other;
    try {
      label_all_classes();
      other = counterpart(network_, options_, view_.remark, notes);
    } catch (const Error& error) {
      if (options_.labels) throw;
      view_.remark = std::string("the record is shown alone: ") + error.what();
    }
    const char* title = !is_tree ? "Network" : other ? "MUL-tree" : "Tree";
    view_.panels.push_back(panel(network_, title, classes_));
    if (other) {
      view_.panels.insert(view_.panels.begin() + is_tree,
                          panel(*other, is_tree ? "Folding" : "Unfolding", classes_of(*other)));
    }
    return std::move(view_);
  }

 private:
  // Classes are numbered as they are first seen, so this table's ids are those of `table_`.
  void label_all_classes() {
    ClassTable table;
    table.add(network_, rules_);
    labels_ = label_classes(table, label_leaves(table, options_.labeling), options_.labeling.order);
    if (options_.format == PictureFormat::html) view_.partition = partition_blocks(table, labels_);
  }

  Column<ClassId> classes_of(const Network& other) {
    if (rules_.suppress_unary || !network_.is_tree()) {
      return table_.add(with_safe_names(other), rules_);
    }
    // The quotient may lose repeated children, but its vertices are the tree's classes, in order.
    Column<ClassId> classes(other.vertex_count());
    std::iota(classes.begin(), classes.end(), 0);
    return classes;
  }

  Panel panel(const Network& network, std::string title, const Column<ClassId>& classes) const {
    Panel result{network, std::move(title)};
    mark_repeats(result, classes, repeats_);
    if (labels_.empty()) return result;
    for (const ClassId id : classes) result.labels.push_back(labels_[id]);
    result.unary_shares_label = rules_.suppress_unary;
    return result;
  }

  const Network& network_;
  const DrawOptions& options_;
  ClassRules rules_;
  ClassTable table_;
  Column<ClassId> classes_;
  Repeats repeats_;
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
  if (!options.keep_order) untangle(network, backbone);
  return backbone;
}

}  // namespace mulfold::drawing
