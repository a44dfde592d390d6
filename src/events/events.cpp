#include "mulfold/events/events.hpp"

#include <algorithm>
#include <functional>

#include "core/big_int.hpp"
#include "events/hybrids.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/edit/edit.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold {
namespace {

Cell names_cell(const std::vector<std::string>& names) { return cells_of(names, std::identity()); }

// Without any support, whether in a field or in a name.
NetworkColumns without_support(const Network& network, Notes* notes) {
  NetworkColumns columns = network.columns();
  columns.support.assign(network.arc_count(), no_value);
  columns.root_values.support = no_value;
  bool had_support = false;
  for (Arc arc = 0; const Support& support : network.supports()) {
    const Vertex v = arc < network.arc_count() ? network.head(arc++) : network.root();
    if (support.spelling != no_name) columns.name[v] = no_name;
    had_support = had_support || has_value(support.value);
  }
  if (had_support)
    add_hint(notes, "", "dropped the network's own support, which would pass for shares");
  return columns;
}

}  // namespace

History history_of(const Network& network, Notes* notes) {
  const Hybrids found = hybrids_of(network);
  return {{found.events.begin(), found.events.end()}, copies_of(network, notes).copies};
}

History copies_of(const Network& network, Notes* notes) {
  if (network.has_gamma()) {
    add_hint(notes, "copies with gamma",
             "copies and ploidy hold only if hybrids kept all their parents' genomes; a network "
             "with gamma usually shows gene flow instead");
  }
  std::vector<BigInt> paths(network.vertex_count());
  std::map<std::string_view, BigInt> by_name;
  paths.back() = 1;
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    const BigInt own = std::move(paths[v]);
    for (const Vertex child : network.children(v)) paths[child] += own;
    if (network.is_leaf(v)) by_name[network.name(v)] += own;
  }
  if (by_name.contains("")) throw Error("a leaf has no name, and copies need names");
  History history;
  for (const auto& [name, copies] : by_name) history.copies.emplace(name, copies.str());
  return history;
}

ResultTable table_of(std::span<const Event> events) {
  ResultTable table{"event",
                    {"taxa", "kind", "copies", "relatives", "unsampled", "gamma", "support",
                     "relatives_support"}};
  for (const Event& event : events) {
    table.rows.push_back(
        {names_cell(event.taxa),
         {std::string(event.is_auto ? "auto" : "allo")},
         {WholeNumber{event.copies}},
         cells_of(event.parents, [](const Parent& each) { return names_cell(each.relatives); }),
         cells_of(event.parents, std::mem_fn(&Parent::is_unsampled)),
         cells_of(event.parents, std::mem_fn(&Parent::gamma)),
         {event.support},
         {event.relatives_support}});
  }
  return table;
}

std::vector<EventTally::Key> EventTally::keys_of(std::span<const Event> events) {
  std::vector<Key> keys;
  std::map<Key, std::size_t> seen;
  for (const Event& event : events)
    keys.emplace_back(event.taxa, event.is_auto, seen[{event.taxa, event.is_auto, 0}]++);
  return keys;
}

void EventTally::add(const History& history, double weight, Notes* notes) {
  if (!(weight >= 0) || std::isinf(weight_ + weight))
    throw Error("a weight must be a finite number, 0 or more");
  const std::size_t known = copies_.size();
  for (const auto& [name, copies] : history.copies) copies_[name][copies] += weight;
  if (records_ > 0 && (copies_.size() != known || history.copies.size() != known)) {
    add_warning(notes, "other species",
                "the records do not all have the same species, which lowers the shares; for gene "
                "trees use " +
                    spell::verb("infer"));
  }
  ++records_;
  weight_ += weight;
  const std::vector<Key> keys = keys_of(history.events);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const Event& event = history.events[i];
    Relatives relatives;
    for (const Parent& parent : event.parents) relatives.push_back(parent.relatives);
    Hybrid& hybrid = hybrids_[keys[i]];
    Variant& variant = hybrid.variants.try_emplace(relatives, Variant{event}).first->second;
    hybrid.weight += weight;
    variant.weight += weight;
    variant.copies[event.copies] += weight;
    variant.gamma.resize(relatives.size());
    for (std::size_t p = 0; p < relatives.size(); ++p) {
      const Parent& parent = event.parents[p];
      variant.first.parents[p].is_unsampled &= parent.is_unsampled;
      if (!has_value(parent.gamma)) continue;
      variant.gamma[p].first += weight * parent.gamma;
      variant.gamma[p].second += weight;
    }
  }
}

std::vector<Event> EventTally::events() const {
  std::vector<Event> events;
  for (const auto& [key, hybrid] : hybrids_) {
    const auto first = std::ssize(events);
    for (const auto& [relatives, variant] : hybrid.variants) {
      Event& event = events.emplace_back(variant.first);
      if (records_ == 1) continue;
      event.support = share(hybrid.weight);
      event.relatives_support = share(variant.weight);
      event.copies = std::ranges::max_element(variant.copies, {}, [](const auto& each) {
                       return each.second;
                     })->first;
      for (std::size_t p = 0; const auto& [sum, weight] : variant.gamma)
        event.parents[p++].gamma = weight > 0 ? sum / weight : no_value;
    }
    std::ranges::stable_sort(events.begin() + first, events.end(), std::greater(),
                             &Event::relatives_support);
  }
  if (records_ > 1) std::ranges::stable_sort(events, std::greater(), &Event::support);
  return events;
}

ResultTable EventTally::species() const {
  ResultTable table{"species", {"species", "copies", "ploidy", "support"}};
  for (const auto& [name, counts] : copies_) {
    std::vector<std::pair<std::string, double>> commonest(counts.begin(), counts.end());
    std::ranges::stable_sort(commonest, std::greater(), &std::pair<std::string, double>::second);
    for (const auto& [copies, weight] : commonest) {
      table.rows.push_back({{name},
                            {WholeNumber{copies}},
                            {WholeNumber{BigInt(2 * BigInt(copies)).str()}},
                            {records_ == 1 ? no_value : share(weight)}});
    }
  }
  return table;
}

Network EventTally::shares_on(const Network& given, Notes* notes) const {
  const Network network =
      split_hybrids(repeats_a_leaf_name(given) ? fold(given, {}, notes) : given);
  const Hybrids own = hybrids_of(network);
  const History species = copies_of(network);
  const auto is_known = [&](const auto& each) { return copies_.contains(each.first); };
  if (species.copies.size() != copies_.size() || !std::ranges::all_of(species.copies, is_known))
    add_warning(notes, "", "the network and the records have different species");
  NetworkColumns columns = without_support(network, notes);
  const auto rounded = [&](double weight) { return std::round(1e4 * share(weight)) / 1e4; };
  const std::vector<Key> keys = keys_of(std::vector<Event>(own.events.begin(), own.events.end()));
  std::vector<double> of_hybrid(network.vertex_count(), no_value);
  for (std::size_t i = 0; const PlacedEvent& event : own.events) {
    const auto found = hybrids_.find(keys[i++]);
    const Hybrid none, &hybrid = found == hybrids_.end() ? none : found->second;
    of_hybrid[event.vertex] = rounded(hybrid.weight);
    for (std::size_t p = 0; p < event.arcs.size(); ++p) {
      double weight = 0;
      for (const auto& [relatives, variant] : hybrid.variants)
        weight +=
            std::ranges::binary_search(relatives, event.parents[p].relatives) ? variant.weight : 0;
      columns.support[event.arcs[p]] = rounded(weight);
    }
  }
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    if (has_value(of_hybrid[network.head(arc)]))
      columns.support[arc] = of_hybrid[network.head(arc)];
  }
  return Network(std::move(columns));
}

}  // namespace mulfold
