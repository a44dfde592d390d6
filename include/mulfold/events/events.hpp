#pragma once

#include <map>
#include <span>
#include <tuple>

#include "mulfold/core/record.hpp"
#include "mulfold/core/result_table.hpp"
#include "mulfold/events/event.hpp"

namespace mulfold {

struct History {
  /// By their taxa, and then from the root down.
  std::vector<Event> events;
  /// The paths to each species, in decimal.
  std::map<std::string, std::string> copies;
};

/// The hybrids of a network, or of its folding if a leaf's name repeats. Supports are the least of
/// the hybrid's clade, and of the arcs or vertices above it. Time linear in the network and the
/// names listed, apart from sorting those. Throws `Error` for a leaf without a name.
[[nodiscard]] History history_of(const Network& network, Notes* notes = nullptr);

/// The same without its events, in O(m) additions of big integers.
[[nodiscard]] History copies_of(const Network& network, Notes* notes = nullptr);

/// A row for each event, in linear time.
[[nodiscard]] ResultTable table_of(std::span<const Event> events);

/// How often each event occurs in many records. With one record, supports stay its own.
class EventTally {
 public:
  /// O(n log n). Throws `Error` for a negative weight.
  void add(const History& history, double weight = 1, Notes* notes = nullptr);

  /// Each hybrid with each set of relatives, the commonest first, in O(n log n). Gamma is the
  /// mean, and `copies` the commonest.
  [[nodiscard]] std::vector<Event> events() const;

  /// A row for each species and number of copies, in linear time.
  [[nodiscard]] ResultTable species() const;

  /// The network, folded and with one child for each hybrid. The share of a hybrid is the support
  /// of the arc below it, and its share with one parent that of the arc from there. Other support
  /// is dropped, with a note. Costs and throws as `history_of`.
  [[nodiscard]] Network shares_on(const Network& network, Notes* notes = nullptr) const;

 private:
  /// The taxa, the kind, and how many such hybrids the record has above this one.
  using Key = std::tuple<std::vector<std::string>, bool, std::size_t>;
  using Relatives = std::vector<std::vector<std::string>>;

  struct Variant {
    Event first;
    double weight = 0;
    /// For each parent, the weighted sum of gamma, and the weight of the records that have one.
    std::vector<std::pair<double, double>> gamma{};
    std::map<std::string, double> copies{};
  };

  struct Hybrid {
    double weight = 0;
    std::map<Relatives, Variant> variants;
  };

  [[nodiscard]] static std::vector<Key> keys_of(std::span<const Event> events);
  [[nodiscard]] double share(double weight) const { return weight_ > 0 ? weight / weight_ : 0; }

  std::map<Key, Hybrid> hybrids_;
  std::map<std::string, std::map<std::string, double>> copies_;
  std::uint64_t records_ = 0;
  double weight_ = 0;
};

}  // namespace mulfold
