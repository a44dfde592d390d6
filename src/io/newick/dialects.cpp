#include "io/newick/dialects.hpp"

#include <algorithm>
#include <set>

#include "core/arithmetic.hpp"
#include "core/support.hpp"
#include "io/newick/annotated.hpp"
#include "io/text/annotations.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

constexpr std::string_view lost_suffix = "*LOST";

bool has_repeated_leaves(const Network& tree) {
  std::vector<bool> is_seen(tree.names().size());
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (!tree.is_leaf(v)) continue;
    if (is_seen[tree.name_id(v)]) return true;
    is_seen[tree.name_id(v)] = true;
  }
  return false;
}

// A hybrid shows by a bare tag, or by a name or subtree that is written again. A mark shows by
// the blank before it, or by standing on a clade. Anything else is left to be refused.
bool has_marks_for_tags(const WrittenTree& written) {
  bool is_set_apart = !written.extras.mark.empty();
  bool is_on_clade = false;
  for (const TagOccurrence& each : written.extras.tags) {
    if (!is_mark_number(each.tag)) continue;
    const bool is_nameless = written.tree.name_id(each.vertex) == no_name;
    if (is_nameless && written.tree.is_leaf(each.vertex)) return false;
    const std::size_t at = written.offset_of(each.tag);
    is_set_apart |= at >= 2 && is_blank(written.text[at - 2]);
    is_on_clade |= !written.tree.is_leaf(each.vertex) &&
                   (is_nameless || support_spelled_by(written.tree.name(each.vertex)));
  }
  return is_set_apart || (is_on_clade && !has_repeated_leaves(written.tree));
}

void drop_branch_marks(WrittenTree& written, Notes* notes) {
  Extras& extras = written.extras;
  std::string_view mark = extras.mark;
  if (has_marks_for_tags(written)) {
    for (const TagOccurrence& each : extras.tags) {
      if (!is_mark_number(each.tag)) continue;
      if (mark.empty())
        mark = written.text.substr(written.offset_of(each.tag) - 1, each.tag.size() + 1);
      if (written.tree.is_leaf(each.vertex)) extras.pending_leaves.push_back(each);
    }
    std::erase_if(extras.tags, [](const TagOccurrence& each) { return is_mark_number(each.tag); });
  }
  if (mark.empty()) return;
  add_warning(notes, "branch marks dropped",
              "dropped branch marks such as " + cite(mark) +
                  ", as PAML and BPP write them; they are no hybrids");
}

// Each arc of a two-way exchange would have to be older than the other.
void refuse_two_way_introgression(const WrittenTree& written, const std::vector<bool>& is_hybrid) {
  const Network& tree = written.tree;
  std::set<std::pair<NameId, NameId>> arcs;
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    for (const Vertex child : tree.children(v)) {
      if (!is_hybrid[tree.name_id(v)] || !is_hybrid[tree.name_id(child)]) continue;
      if (arcs.contains({tree.name_id(child), tree.name_id(v)})) {
        throw Error("BPP's bidirectional introgression between " + cite(tree.name(v)) + " and " +
                    cite(tree.name(child)) +
                    " is a cycle, which a network cannot have; write it as two hybrids");
      }
      arcs.emplace(tree.name_id(v), tree.name_id(child));
    }
  }
}

// By name: those with `phi` or `tau-parent` that stand both on a leaf and inside the tree.
std::vector<bool> bpp_hybrid_names(const WrittenTree& written) {
  const Network& tree = written.tree;
  std::vector<bool> is_annotated(tree.names().size());
  std::vector<bool> is_interior = is_annotated;
  std::vector<bool> is_hybrid = is_annotated;
  std::vector<AnnotationField> fields;
  for (const Annotation& annotation : written.extras.annotations) {
    if (annotation.vertex == no_vertex) continue;
    split_annotation(annotation.text, fields);
    for (const AnnotationField& field : fields) {
      if (field.key == "phi" || field.key == "tau-parent")
        is_annotated[tree.name_id(annotation.vertex)] = true;
    }
  }
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (!tree.is_leaf(v)) is_interior[tree.name_id(v)] = true;
  }
  for (const TagOccurrence& leaf : written.extras.pending_leaves) {
    const NameId name = tree.name_id(leaf.vertex);
    is_hybrid[name] = name != no_name && is_annotated[name] && is_interior[name];
  }
  for (const TagOccurrence& each : written.extras.tags)
    is_hybrid[tree.name_id(each.vertex)] = false;
  return is_hybrid;
}

void tag_bpp_hybrids(WrittenTree& written, Notes* notes) {
  const Network& tree = written.tree;
  Extras& extras = written.extras;
  const std::vector<bool> is_hybrid = bpp_hybrid_names(written);
  const std::size_t tagged = std::erase_if(extras.pending_leaves, [&](const TagOccurrence& leaf) {
    return is_hybrid[tree.name_id(leaf.vertex)];
  });
  if (tagged == 0) return;
  refuse_two_way_introgression(written, is_hybrid);
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (is_hybrid[tree.name_id(v)]) extras.tags.push_back({v, tree.name(v), 0, {}});
  }
  if (!extras.mark.starts_with('#')) return;
  for (ArcValues& values : written.values) values.length = no_value;
  add_warning(notes, "ages dropped",
              "in BPP's form ':tau #theta', the numbers are ages and no lengths, and are dropped");
}

// Returns the leaves that stand for lost genes, which keep their names.
std::vector<Vertex> name_pending_leaves(WrittenTree& written, const LeafNamer& namer) {
  std::vector<Vertex> lost;
  for (const TagOccurrence& leaf : written.extras.pending_leaves) {
    const std::string_view name = written.tree.name(leaf.vertex);
    if (name.ends_with(lost_suffix) && !is_quote(written.text[leaf.offset])) {
      lost.push_back(leaf.vertex);
    } else {
      written.set_name(leaf.vertex,
                       at_offset(leaf.offset, [&] { return namer(name, leaf.comments); }));
    }
  }
  return lost;
}

// A vertex that a loss leaves with one child goes too.
Network without_lost_genes(const Network& network, const std::vector<bool>& is_lost_name) {
  NetworkColumns columns;
  columns.names = network.columns().names;
  columns.root_values = network.root_values();
  std::vector<Vertex> image(network.vertex_count(), no_vertex);
  std::vector<double> length_below(network.vertex_count(), no_value);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const auto left = std::ranges::count_if(
        network.children(v), [&](Vertex child) { return image[child] != no_vertex; });
    if (network.is_leaf(v) ? is_lost_name[network.name_id(v)] : left == 0) continue;
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const Vertex child = network.head(arc);
      if (image[child] == no_vertex) continue;
      ArcValues values = network.values(arc);
      values.length = add_lengths(values.length, length_below[child]);
      if (left == 1 && network.out_degree(v) > 1 && !network.is_hybrid(v) &&
          !network.is_hybrid(child) && !has_value(values.support)) {
        image[v] = image[child];
        length_below[v] = values.length;
      } else {
        columns.add_arc(image[child], values);
      }
    }
    if (image[v] == no_vertex) image[v] = columns.add_vertex(network.name_id(v));
  }
  if (columns.name.empty()) throw Error("every leaf is a lost gene");
  return Network(std::move(columns));
}

}  // namespace

bool may_have_false_names(std::string_view text) {
  static constexpr ByteSet first_signs("*$=");
  const std::size_t at = find_byte(text, first_signs);
  if (at == text.size()) return false;
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  return has(lost_suffix) || has("$") || has("phi") || has("tau-parent");
}

bool is_mark_number(std::string_view text) {
  return !text.empty() && is_digit(text[0]) && parse_number(text);
}

Network interpret(std::string_view text, const Network& tree, Extras& extras,
                  const LeafNamer& namer, Notes* notes) {
  WrittenTree written(text, tree, extras);
  drop_branch_marks(written, notes);
  if (!extras.pending_leaves.empty()) tag_bpp_hybrids(written, notes);
  const std::vector<Vertex> lost = name_pending_leaves(written, namer);
  const AnnotationsRead read = read_annotations(written, namer.options(), notes);
  Network network = written.finish();
  if (!extras.tags.empty()) {
    NetworkColumns columns = network.columns();
    NameTable names(columns.names);
    network = join_hybrids(columns, names, extras.tags, namer, notes);
  }
  if (!lost.empty()) {
    std::vector<bool> is_lost_name(network.names().size());
    for (const Vertex v : lost) is_lost_name[tree.name_id(v)] = true;
    network = without_lost_genes(network, is_lost_name);
    add_hint(notes, "lost genes dropped",
             "dropped " + counted(lost.size(), "leaf", "leaves") +
                 " that Notung wrote for lost genes, such as " + cite(tree.name(lost[0])));
  }
  const std::string& key = namer.options().support_key;
  if (key.empty() || read.has_chosen_support) return network;
  return choose_support(network, key, read.numeric_keys, notes);
}

void warn_of_untagged_hybrid(const Network& network, const ReadOptions& options, Notes* notes) {
  Column<char> is_interior_name(network.names().size(), 0);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    // A reconciled tree names its interior vertices by species, too.
    if (options.species ? network.out_degree(v) == 1 : !network.is_leaf(v))
      is_interior_name[network.name_id(v)] = 1;
  }
  is_interior_name[no_name] = 0;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_leaf(v) || is_interior_name[network.name_id(v)] == 0 ||
        support_spelled_by(network.name(v))) {
      continue;
    }
    return add_warning(notes, "leaf named like an interior vertex",
                       "the leaf " + cite(network.name(v)) +
                           " has the name of an interior vertex, and is read as a leaf; if they "
                           "are one hybrid, as in BPP, write #H1 after both");
  }
}

}  // namespace mulfold
