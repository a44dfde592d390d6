#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "mulfold/io/read_options.hpp"

namespace mulfold {

/// What the keys in a NEXUS tree stand for.
using Translation = std::unordered_map<std::string, std::string>;

/// Throws `Error` if the name is longer than `max_name_size`.
void check_name_size(std::string_view name);

/// Turns a leaf's name as written into its name in the network, for every format.
class LeafNamer {
 public:
  explicit LeafNamer(const ReadOptions& options, const Translation* translation = nullptr,
                     Notes* notes = nullptr)
      : options_(options), translation_(translation), notes_(notes) {}

  [[nodiscard]] const ReadOptions& options() const { return options_; }

  /// Whether every name that is not empty stays as it is.
  [[nodiscard]] bool keeps_names() const {
    return translation_ == nullptr && !options_.species && !options_.taxa;
  }

  /// `comments` are those written with the leaf. Throws `Error`, naming the leaf.
  [[nodiscard]] std::string operator()(std::string_view name, std::string_view comments = {}) const;

 private:
  [[nodiscard]] std::string_view translate(std::string_view name) const;

  const ReadOptions& options_;
  const Translation* translation_;
  Notes* notes_;
};

}  // namespace mulfold
