#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"
#include "mulfold/io/format/options.hpp"

namespace mulfold {

/// What the keys and names in a NEXUS tree stand for. A word that is not there as it is spelled
/// matches in any case, and with `_` for a blank.
class Translation {
 public:
  /// Names that it lacks are looked up in `taxa`, which may be null.
  explicit Translation(std::shared_ptr<const Translation> taxa = {}) : taxa_(std::move(taxa)) {}

  /// Returns false if the key already stands for another name.
  bool add_key(const std::string& key, const std::string& name);
  /// A name stands for itself, where it is no key.
  void add_name(const std::string& name);

  /// Null if there is none. Both throw `Error` if the word could be either of two.
  [[nodiscard]] const std::string* find(std::string_view word) const;
  [[nodiscard]] const std::string* find_name(std::string_view word) const;

 private:
  struct Table {
    std::unordered_map<std::string, std::string> exact;
    /// The value is empty where two words differ in nothing else.
    std::unordered_map<std::string, std::string> loose;

    bool add(const std::string& word, const std::string& name);
    [[nodiscard]] const std::string* find_exact(std::string_view word) const;
    [[nodiscard]] const std::string* find_loose(std::string_view word) const;
  };

  Table keys_, names_;
  std::shared_ptr<const Translation> taxa_;
};

/// Throws `Error` if the name is longer than `max_name_size`.
void check_name_size(std::string_view name);

/// Turns a leaf's name as written into its name in the network, for every format.
class LeafNamer {
 public:
  explicit LeafNamer(const ReadOptions& options, const Translation* translation = nullptr,
                     Notes* notes = nullptr)
      : options_(options), translation_(translation), notes_(notes) {}

  [[nodiscard]] const ReadOptions& options() const { return options_; }

  [[nodiscard]] Notes* notes() const { return notes_; }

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

/// Warns of the first two leaf names that differ only in case, or in blank against underscore.
void warn_of_similar_names(const Network& network, Notes* notes);

}  // namespace mulfold
