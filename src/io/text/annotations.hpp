#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/error.hpp"

// Comments that carry data, such as `[&rate=1]` and `[&&NHX:S=human]`. All take linear time.

namespace mulfold {

struct AnnotationField {
  /// The key is empty for a bare number, as in `[95]`.
  std::string_view key, value;
};

/// Whether this comment, with its brackets, holds data other than `[&R]`, `[&U]` or `[&W 2]`.
[[nodiscard]] bool is_annotation(std::string_view comment);

/// Replaces `fields` by those of the comment.
void split_annotation(std::string_view comment, std::vector<AnnotationField>& fields);

/// Collects what a reader cannot keep, for one note.
class DroppedKeys {
 public:
  void add(std::string_view key);
  /// Every key of every annotation in `text`.
  void add_all_in(std::string_view text);

  /// The first few, each once.
  [[nodiscard]] const std::vector<std::string>& keys() const { return keys_; }
  [[nodiscard]] bool has(std::string_view key) const;
  /// "dropped the annotations 'a', 'b'", for the noun "annotation".
  [[nodiscard]] std::string message(std::string_view noun = "annotation") const;

 private:
  std::vector<std::string> keys_;
  bool has_more_ = false;
};

}  // namespace mulfold
