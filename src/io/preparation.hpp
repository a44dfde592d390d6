#pragma once

#include <memory>

#include "mulfold/io/format/options.hpp"

namespace mulfold {

/// The edits that a reader makes to each record, in their order.
class Preparation {
 public:
  /// Null if the options ask for none. What parsing does not need is moved out of them. Throws
  /// `Error` if they are not valid.
  [[nodiscard]] static std::shared_ptr<const Preparation> taken_from(ReadOptions& options);

  /// Throws `Error` if an edit cannot be made.
  void apply(Record& record, Notes* notes) const;

 private:
  explicit Preparation(ReadOptions& options);

  [[nodiscard]] GeneNames prepared(const GeneNames& genes) const;

  /// The outgroup is pruned only after it has given the root.
  Selection before_rooting_, after_rooting_;
  /// Only the leaves that stay need to be listed.
  std::shared_ptr<const Taxa> taxa_;
  std::vector<std::string> outgroup_;
  RootRule rule_;
  CollapseOptions collapse_;
  bool expects_root_, tidies_;
};

}  // namespace mulfold
