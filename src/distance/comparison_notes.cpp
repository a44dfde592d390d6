#include "distance/comparison_notes.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>

#include "mulfold/folding/canonical.hpp"

namespace mulfold {
namespace {

std::string record_text(const Record& record) {
  return "record " + std::to_string(record.number) +
         (record.place.file.empty() ? "" : " (" + record.place.text() + ")");
}

std::vector<SubtreeId> leaf_subtrees(const Profile& profile, const SubtreeTable& subtrees) {
  std::vector<SubtreeId> leaves;
  for (const SubtreeCount entry : profile) {
    if (subtrees.is_leaf(entry.id)) leaves.push_back(entry.id);
  }
  return leaves;
}

// A profile counts the subtree of each vertex. If none repeats, they determine the network.
bool fixes_network(const Record& record, const Profile& profile, Metric metric) {
  return metric == Metric::nested && profile.size() == record.network.vertex_count();
}

struct EqualProfiles {
  std::vector<const Record*> rows, columns;
};

// Returns whether any of the others is not isomorphic to the one.
bool warn_of_unlike(const Record* one, std::span<const Record* const> others, Notes* notes) {
  for (const Record* other : others) {
    if (other == one || isomorphic(one->network, other->network)) continue;
    add_warning(notes, "false zero",
                "distance 0 does not mean equal here: " + record_text(*one) + " and " +
                    record_text(*other) + " are not isomorphic; canon tells all records apart");
    return true;
  }
  return false;
}

}  // namespace

void note_different_names(ComparedSide rows, ComparedSide columns, const SubtreeTable& subtrees,
                          Notes* notes) {
  if (rows.records.empty()) return;
  const std::vector<SubtreeId> first = leaf_subtrees(rows.profiles[0], subtrees);
  for (const ComparedSide& side : {rows, columns}) {
    for (std::size_t i = 0; i < side.records.size(); ++i) {
      const std::vector<SubtreeId> own = leaf_subtrees(side.profiles[i], subtrees);
      if (own == first) continue;
      std::vector<SubtreeId> odd;
      std::ranges::set_symmetric_difference(first, own, std::back_inserter(odd));
      const bool is_own = std::binary_search(own.begin(), own.end(), odd[0]);
      return add_warning(
          notes, "different names",
          "the records have different sets of names, which adds to their distances: " +
              cite(subtrees.name(odd[0])) + " is in " +
              record_text(is_own ? side.records[i] : rows.records[0]) + " but not in " +
              record_text(is_own ? rows.records[0] : side.records[i]));
    }
  }
}

void note_false_zero(ComparedSide rows, ComparedSide columns, Metric metric, Notes* notes) {
  std::map<std::reference_wrapper<const Profile>, EqualProfiles, std::less<Profile>> groups;
  for (std::size_t i = 0; i < rows.records.size(); ++i) {
    if (fixes_network(rows.records[i], rows.profiles[i], metric)) continue;
    groups[rows.profiles[i]].rows.push_back(&rows.records[i]);
  }
  for (std::size_t i = 0; i < columns.records.size(); ++i) {
    const auto group = groups.find(columns.profiles[i]);
    if (group != groups.end()) group->second.columns.push_back(&columns.records[i]);
  }
  for (const auto& [profile, group] : groups) {
    if (group.columns.empty()) continue;
    try {
      if (warn_of_unlike(group.rows[0], group.columns, notes)) return;
      if (group.rows != group.columns && warn_of_unlike(group.columns[0], group.rows, notes))
        return;
    } catch (const Error& error) {
      add_warning(notes, "untested zero",
                  "records at distance 0 from " + record_text(*group.rows[0]) +
                      " may not be isomorphic to it: " + error.what());
    }
  }
}

}  // namespace mulfold
