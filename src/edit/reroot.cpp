#include "mulfold/edit/reroot.hpp"

#include <map>
#include <numeric>
#include <optional>

#include "core/choices.hpp"
#include "edit/root_scores.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

// The leaves with some names, and the arcs that set them apart.
class Outgroup {
 public:
  Outgroup(const Network& network, std::span<const std::string> names)
      : network_(network), names_(names), tree_(network, mark_leaves()) {}

  [[nodiscard]] const SpanningTree& tree() const { return tree_; }
  [[nodiscard]] Vertex size() const { return tree_[network_.root()].outgroup_leaves; }

  /// As a list of one name, or of none.
  [[nodiscard]] std::span<const std::string> first_present() const {
    const auto found =
        std::ranges::find_if(names_, [&](const auto& name) { return is_present_.at(name); });
    return {found, found == names_.end() ? found : found + 1};
  }

  /// The leaves on a side of the arc into v, if it is a cut arc with only the outgroup there.
  [[nodiscard]] Vertex leaves_set_apart(Vertex v) const {
    const SpanningTree::Subtree& below = tree_[v];
    if (size() == network_.leaf_count() || !tree_.is_below_cut_arc(v)) return 0;
    if (below.outgroup_leaves == below.leaves) return below.leaves;
    const Vertex above = network_.leaf_count() - below.leaves;
    return size() - below.outgroup_leaves == above ? above : 0;
  }

  [[nodiscard]] RootSite site_at(Vertex head) const {
    return {head, tree_[head].outgroup_leaves == tree_[head].leaves};
  }

  /// On the highest arc that sets all of it apart. Otherwise `fault` says why there is none.
  std::optional<Network> rooted(std::string& fault, Notes* notes) const {
    fault = size() == 0 ? "no leaf is in the outgroup" +
                              (names_.empty() ? "" : ", such as " + cite(names_[0]))
            : size() == network_.leaf_count()
                ? "every leaf is in the outgroup"
                : "no single arc sets the outgroup, with all copies of its names, apart from the "
                  "other leaves";
    for (Vertex v = network_.root(); size() != 0 && v-- > 0;) {
      if (leaves_set_apart(v) != size()) continue;
      if (!tree_[v].is_below_hybrid) {
        warn_of_absent_names(notes);
        return move_root(network_, tree_, site_at(v));
      }
      fault =
          "the arc that sets the outgroup apart lies below a hybrid, so it cannot hold the root";
    }
    return std::nullopt;
  }

 private:
  std::vector<bool> mark_leaves() {
    for (const std::string& name : names_) is_present_[name] = false;
    std::vector<bool> is_outgroup(network_.vertex_count());
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      if (!network_.is_leaf(v)) continue;
      if (const auto found = is_present_.find(network_.name(v)); found != is_present_.end())
        is_outgroup[v] = found->second = true;
    }
    return is_outgroup;
  }

  void warn_of_absent_names(Notes* notes) const {
    for (const auto& [name, present] : is_present_) {
      if (!present)
        add_warning(notes, "outgroup lacks " + cite(name),
                    "the outgroup's " + cite(name) + " is not a leaf here; the others are used");
    }
  }

  const Network& network_;
  std::span<const std::string> names_;
  std::map<std::string_view, bool> is_present_;
  SpanningTree tree_;
};

// Narrows the arcs that could hold the root down to one.
class RootSearch {
 public:
  /// `reason` starts the note, and says why the outgroup is not used.
  RootSearch(const Record& record, const SpanningTree& tree, std::string reason, Notes* notes)
      : record_(record),
        network_(record.network),
        tree_(tree),
        top_(first_branching(network_)),
        heads_(top_),
        reason_(std::move(reason)),
        notes_(notes) {
    std::iota(heads_.rbegin(), heads_.rend(), 0);
  }

  Network at_midpoint(Note::Kind kind = Note::Kind::hint) {
    const Depths depths(network_, tree_);
    keep_least([&](Vertex v) { return depths.diameter(v); });
    if (depths.counts_arcs()) {
      say(Note::Kind::warning, "rooted at the midpoint by counting arcs, for lack of lengths");
    } else if (depths.lacks_some_lengths()) {
      say(Note::Kind::warning, "rooted at the midpoint, with 0 for the missing lengths");
    } else {
      say(kind, "rooted at the midpoint");
    }
    return move_root(network_, tree_, depths.center(break_ties(depths)));
  }

  Network at_fewest_duplications() {
    keep_fewest_events();
    if (!has_repeated_name()) {
      say(Note::Kind::warning,
          has_own_root() ? "kept the root, since no name repeats"
                         : "rooted near the midpoint, since no name repeats",
          "; duplications need leaves that are named by species");
    } else {
      say(Note::Kind::hint, std::string("rooted at the fewest duplications") +
                                (has_tie() ? ", on one of several equally good arcs" : ""));
    }
    return move_root(network_, tree_, {break_ties(Depths(network_, tree_))});
  }

  Network at_copies_of(const Outgroup& copies, const std::string& name) {
    std::erase_if(heads_, [&](Vertex v) {
      return tree_[v].is_below_hybrid || copies.leaves_set_apart(v) == 0;
    });
    if (heads_.empty()) throw Error(reason_ + "no arc above " + cite(name) + " can hold the root");
    keep_least([&](Vertex v) { return copies.size() - copies.leaves_set_apart(v); });
    const bool has_all = copies.leaves_set_apart(heads_[0]) == copies.size();
    say(Note::Kind::hint,
        (has_all ? "rooted at " : "rooted at the largest clade of copies of ") + cite(name));
    if (has_all || !network_.is_tree())
      return move_root(network_, tree_, copies.site_at(heads_[0]));
    keep_fewest_events();
    return move_root(network_, tree_, copies.site_at(break_ties(Depths(network_, tree_))));
  }

 private:
  template <class Key>
  void keep_least(Key key) {
    const auto least = key(std::ranges::min(heads_, {}, key));
    std::erase_if(heads_, [&](Vertex v) { return key(v) != least; });
  }

  void keep_fewest_events() {
    const std::vector<EventCounts> events = events_by_root(network_, tree_);
    keep_least([&](Vertex v) { return events[v]; });
  }

  Vertex break_ties(const Depths& depths) {
    if (has_own_root()) keep_least([&](Vertex v) { return tree_[v].parent != top_; });
    keep_least([&](Vertex v) { return std::pair(depths.diameter(v), -depths.shorter_reach(v)); });
    if (heads_.size() > 1) {
      const std::vector<std::uint64_t> shapes = shapes_by_root(network_, tree_);
      keep_least([&](Vertex v) { return shapes[v]; });
    }
    return heads_[0];
  }

  [[nodiscard]] bool has_own_root() const {
    return network_.out_degree(top_) == 2 && !record_.looks_unrooted();
  }

  // Arcs in a row, and the two at a root, are one arc of the unrooted tree.
  [[nodiscard]] bool has_tie() const {
    const auto ends =
        std::ranges::count_if(heads_, [&](Vertex v) { return network_.out_degree(v) != 1; });
    return ends > (network_.out_degree(top_) == 2 && tree_[heads_[0]].parent == top_ ? 2 : 1);
  }

  [[nodiscard]] bool has_repeated_name() const {
    std::vector<Vertex> copies(network_.names().size());
    for (Vertex v = 0; v < top_; ++v) {
      if (network_.is_leaf(v) && ++copies[network_.name_id(v)] > 1) return true;
    }
    return false;
  }

  void say(Note::Kind kind, const std::string& deed, const std::string& advice = "") const {
    if (notes_ != nullptr) notes_->push_back({kind, deed, reason_ + deed + advice});
  }

  const Record& record_;
  const Network& network_;
  const SpanningTree& tree_;
  Vertex top_;
  /// From the highest down.
  std::vector<Vertex> heads_;
  std::string reason_;
  Notes* notes_;
};

Network rooted_network(const Record& record, RootRule rule, std::span<const std::string> names,
                       Notes* notes) {
  const Network& network = record.network;
  const Outgroup outgroup(network, names);
  std::string fault;
  if (std::optional<Network> rooted = outgroup.rooted(fault, notes)) return *rooted;
  if (rule == RootRule::none) {
    throw Error(fault + "; " + spell::option("root", outgroup.size() == 0 ? "midpoint" : "ranked") +
                " or another rule roots such records");
  }
  if (network.is_tree() && network.leaf_count() == 1) return network;
  const std::string reason = names.empty() ? "" : fault + "; ";
  if (const auto first = outgroup.first_present(); rule == RootRule::ranked && !first.empty()) {
    if (const Outgroup copies(network, first); copies.size() < network.leaf_count())
      return RootSearch(record, copies.tree(), reason, notes).at_copies_of(copies, first[0]);
  }
  if (!network.is_tree())
    throw Error(reason +
                "a network can be rooted only at an outgroup, as it has no midpoint or "
                "duplications of its own");
  RootSearch search(record, outgroup.tree(), reason, notes);
  if (rule == RootRule::duplications) return search.at_fewest_duplications();
  return search.at_midpoint(rule == RootRule::midpoint ? Note::Kind::hint : Note::Kind::warning);
}

}  // namespace

Network reroot(const Network& network, std::span<const std::string> outgroup, Notes* notes) {
  std::string fault;
  if (auto rooted = Outgroup(network, outgroup).rooted(fault, notes)) return *rooted;
  throw Error(fault);
}

std::vector<std::string> root_rule_names() { return {"ranked", "midpoint", "duplications"}; }

RootRule root_rule_named(std::string_view name) {
  return static_cast<RootRule>(1 + choice_named(name, root_rule_names(), "a rule for the root"));
}

void validate_rooting(RootRule rule, std::span<const std::string> outgroup) {
  if (rule != RootRule::ranked || !outgroup.empty()) return;
  throw Error(spell::option("root", "ranked") + " needs " + spell::option("outgroup", "NAME,...") +
              ", with the best name first");
}

Record root_by(Record record, RootRule rule, std::span<const std::string> outgroup, Notes* notes) {
  validate_rooting(rule, outgroup);
  record.network = rooted_network(record, rule, outgroup, notes);
  record.rooted = true;
  return record;
}

}  // namespace mulfold
