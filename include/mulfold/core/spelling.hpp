#pragma once

#include <string>
#include <string_view>
#include <vector>

// A message names an option or a verb, and the front end decides how that is written.

namespace mulfold::spell {

/// Names are those of the command line, without the dashes in front.
struct Spelling {
  /// The value may be empty.
  std::string (*option)(std::string_view name, std::string_view value);
  /// An option that is switched on.
  std::string (*flag)(std::string_view name);
  std::string (*verb)(std::string_view name);
};

/// For the whole process, so call it before any other thread uses the library. Until then the
/// spelling is the command line's. Constant time.
void use(const Spelling& spelling) noexcept;

/// These write a name as the `Spelling` in use does, in linear time.
[[nodiscard]] std::string option(std::string_view name, std::string_view value = {});
[[nodiscard]] std::string flag(std::string_view name);
[[nodiscard]] std::string verb(std::string_view name);

/// The word that was most likely meant, or an empty one if none is near. Time linear in the words.
[[nodiscard]] std::string nearest(std::string_view typed, const std::vector<std::string>& words);

}  // namespace mulfold::spell
