#include "compare/comparison_notes.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>

#include "mulfold/labeling/canonical.hpp"

namespace mulfold {
namespace {

std::string record_text(const Record& record) {
  return "record " + std::to_string(record.number) +
         (record.place.file.empty() ? "" : " (" + record.place.text() + ")");
}

std::vector<ClassId> leaf_classes(const Profile& profile, const ClassTable& classes) {
  std::vector<ClassId> leaves;
  for (const ClassCount entry : profile) {
    if (classes.is_leaf(entry.id)) leaves.push_back(entry.id);
  }
  return leaves;
}

// A profile has a class for each vertex. If none repeats, the classes are the network.
bool fixes_network(const Record& record, const Profile& profile, Metric metric) {
  return metric == Metric::nested && profile.size() == record.network.vertex_count();
}

struct ProfileOrder {
  bool operator()(const Profile* a, const Profile* b) const { return *a < *b; }
};

struct EqualProfiles {
  std::vector<const Record*> rows, columns;
};

using RecordPair = std::pair<const Record*, const Record*>;

std::optional<RecordPair> first_unlike(const Record* one, std::span<const Record* const> others) {
  for (const Record* other : others) {
    if (other != one && !isomorphic(one->network, other->network)) return RecordPair(one, other);
  }
  return std::nullopt;
}

std::optional<RecordPair> unlike_pair(const EqualProfiles& group, Notes* notes) {
  if (group.columns.empty()) return std::nullopt;
  try {
    const auto pair = first_unlike(group.rows[0], group.columns);
    return pair || group.rows == group.columns ? pair : first_unlike(group.columns[0], group.rows);
  } catch (const Error& error) {
    add_warning(notes, "untested zero",
                "records at distance 0 from " + record_text(*group.rows[0]) +
                    " may not be isomorphic to it: " + error.what());
    return std::nullopt;
  }
}

}  // namespace

void note_different_names(ComparedSide rows, ComparedSide columns, const ClassTable& classes,
                          Notes* notes) {
  if (rows.records.empty()) return;
  const std::vector<ClassId> first = leaf_classes(rows.profiles[0], classes);
  for (const ComparedSide& side : {rows, columns}) {
    for (std::size_t i = 0; i < side.records.size(); ++i) {
      const std::vector<ClassId> own = leaf_classes(side.profiles[i], classes);
      if (own == first) continue;
      std::vector<ClassId> odd;
      std::set_symmetric_difference(first.begin(), first.end(), own.begin(), own.end(),
                                    std::back_inserter(odd));
      const bool is_own = std::binary_search(own.begin(), own.end(), odd[0]);
      return add_warning(
          notes, "different names",
          "the records have different sets of names, which adds to their distances: " +
              cite(classes.name(odd[0])) + " is in " +
              record_text(is_own ? side.records[i] : rows.records[0]) + " but not in " +
              record_text(is_own ? rows.records[0] : side.records[i]));
    }
  }
}

void note_false_zero(ComparedSide rows, ComparedSide columns, Metric metric, Notes* notes) {
  std::map<const Profile*, EqualProfiles, ProfileOrder> groups;
  for (std::size_t i = 0; i < rows.records.size(); ++i) {
    if (fixes_network(rows.records[i], rows.profiles[i], metric)) continue;
    groups[&rows.profiles[i]].rows.push_back(&rows.records[i]);
  }
  for (std::size_t i = 0; i < columns.records.size(); ++i) {
    const auto group = groups.find(&columns.profiles[i]);
    if (group != groups.end()) group->second.columns.push_back(&columns.records[i]);
  }
  for (const auto& [profile, group] : groups) {
    const auto pair = unlike_pair(group, notes);
    if (!pair) continue;
    return add_warning(notes, "false zero",
                       "distance 0 does not mean equal here: " + record_text(*pair->first) +
                           " and " + record_text(*pair->second) +
                           " are not isomorphic; canon tells all records apart");
  }
}

}  // namespace mulfold
