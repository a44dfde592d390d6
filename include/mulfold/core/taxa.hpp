#pragma once

#include <cstdint>
#include <string_view>

#include "mulfold/core/names.hpp"

namespace mulfold {

/// A numbering of leaf names that is the same for every record: the first name added has label 1.
class Taxa {
 public:
  /// Linear in the name. Throws `Error` if it is empty or already there.
  void add(std::string_view name);

  /// Linear in the name. Throws `Error` if it is not there.
  [[nodiscard]] std::uint32_t label(std::string_view name) const;

  [[nodiscard]] std::size_t size() const { return table_.names().size() - 1; }

 private:
  NameTable table_;
};

}  // namespace mulfold
