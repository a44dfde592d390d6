#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mulfold {

using Label = std::uint64_t;

/// The labels of a vertex's children: ascending, with repeats.
using Block = std::span<const Label>;

/// A total order of blocks, which tells Algorithm 1 what to label next. Each call but `before`
/// takes constant time.
class Ordering {
 public:
  using Before = std::function<bool(Block, Block)>;

  enum class Kind : std::uint8_t {
    /// A is first if it has fewer copies of the largest label in which they differ.
    antilex,
    /// A is first if it has fewer copies of the smallest label in which they differ.
    lex,
    /// As words in a dictionary.
    dict,
    custom,
  };

  /// `antilex`
  Ordering() = default;

  static Ordering antilex() { return Ordering(Kind::antilex); }
  static Ordering lex() { return Ordering(Kind::lex); }
  static Ordering dict() { return Ordering(Kind::dict); }

  /// A caller's own strict weak order; `antilex` breaks its ties. Throws `Error` if it is empty.
  /// Declare it labeling-consistent only if a smaller maximum always comes first (Lemma 4.1).
  static Ordering custom(Before before, bool labeling_consistent = false);

  /// Throws `Error` unless the name is one of `names()`.
  static Ordering named(std::string_view name);
  static std::vector<std::string> names();

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] bool is_labeling_consistent() const { return labeling_consistent_; }

  /// Whether `a` comes strictly before `b`. Linear time, and up to two calls of a custom order.
  [[nodiscard]] bool before(Block a, Block b) const;

 private:
  explicit Ordering(Kind kind) : kind_(kind), labeling_consistent_(kind == Kind::antilex) {}

  Kind kind_ = Kind::antilex;
  bool labeling_consistent_ = true;
  Before custom_;
};

}  // namespace mulfold
