#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "io/format/leaf_namer.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// One place where a hybrid is written.
struct TagOccurrence {
  Vertex vertex;
  std::string_view tag;
  /// Of the vertex's name or tag, in the record's text.
  std::size_t offset;
  std::string_view comments;
};

/// A comment that holds data, and the vertex that it follows, if any.
struct Annotation {
  Vertex vertex;
  std::string_view text;
};

/// What the parser met beside the tree. Views are into the record's text.
struct Extras {
  Column<TagOccurrence> tags;
  std::vector<Annotation> annotations;
  /// Leaves that have not been through the namer, since they may turn out to be none. No tags.
  std::vector<TagOccurrence> pending_leaves;
  /// A branch mark that cannot be a tag: `$1`, or `#1` after a length.
  std::string_view mark;
};

/// A record as it is written, open to change: each occurrence of a hybrid is a vertex of its own.
class WrittenTree {
 public:
  WrittenTree(std::string_view record, const Network& parsed, Extras& found);

  /// The name stays valid until the next `set_name`.
  [[nodiscard]] std::string_view name(Vertex v) const { return names_.names()[name_[v]]; }
  void set_name(Vertex v, std::string_view name) { name_[v] = names_.intern(name); }
  [[nodiscard]] std::size_t offset_of(std::string_view part) const {
    return part.data() - text.data();
  }

  /// With the changes. Linear time; uses up the names.
  [[nodiscard]] Network finish();

  std::string_view text;
  /// As it was parsed.
  const Network& tree;
  Extras& extras;
  /// Of the arc into each vertex.
  std::vector<ArcValues> values;

 private:
  Column<NameId> name_;
  NameTable names_;
};

/// Makes one vertex of all occurrences of each tag in `tree`, which is the text as written: first
/// the leaves and then the others, each in the order in which they end. It uses up the tree, and
/// takes the names from `names`. Those of tagged leaves have not yet been through `namer`. Throws
/// `SyntaxError`.
[[nodiscard]] Network join_hybrids(NetworkColumns& tree, NameTable& names,
                                   std::span<const TagOccurrence> occurrences,
                                   const LeafNamer& namer, Notes* notes);

}  // namespace mulfold
