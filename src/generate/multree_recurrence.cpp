#include <algorithm>
#include <bit>

#include "generate/multree_table.hpp"
#include "generate/surjections.hpp"

namespace mulfold {
namespace {

// Adds to the table what it takes for every label to occur.
class MulTrees final : public Recurrence {
 public:
  // With n log n leaves for n labels, a member often has all of them by chance.
  explicit MulTrees(const MulTreeFamily& family)
      : family_(family),
        by_cycles_(family.all_labels &&
                   family.leaves < family.labels * std::bit_width(family.labels)) {}

  [[nodiscard]] Cost cost_of_count() const override {
    const Cost table = MulTreeTable::cost(family_, false);
    const double nanoseconds = table.steps * static_cast<double>(tables_to_count());
    // Steps of 5 ns refuse no count that 0.1.0 would start.
    return {nanoseconds / 5, table.bytes, nanoseconds / 1e9};
  }

  // By inclusion and exclusion over the labels that do not occur.
  [[nodiscard]] BigInt count(const Report& report) const override {
    BigInt total, signed_binomial = 1;
    MulTreeFamily fewer = family_;
    for (std::uint64_t unused = 0; unused < tables_to_count(); ++unused, --fewer.labels) {
      const MulTreeTable table(fewer, false, [&](std::size_t done, std::size_t parts) {
        report(unused * parts + done, tables_to_count() * parts);
      });
      total += signed_binomial * table.members()[0];
      signed_binomial = -signed_binomial * fewer.labels / (unused + 1);
    }
    return total;
  }

  [[nodiscard]] Cost cost_of_tables() const override {
    return MulTreeTable::cost(family_, by_cycles_);
  }

  bool make_tables(const Report& report) override {
    table_ = MulTreeTable(family_, by_cycles_, report);
    if (!by_cycles_) return true;
    labelings_ = Surjections(family_.leaves, family_.labels, true, report);
    for (std::size_t cycles = 0; cycles <= family_.leaves; ++cycles) total_ += weight_of(cycles);
    return true;
  }

  [[nodiscard]] std::optional<Network> try_to_draw(Dice& dice) const override {
    if (by_cycles_) return draw_with_all_labels(dice);
    std::vector<bool> is_missing(family_.all_labels ? family_.labels : 0, true);
    const auto any_label = [&] {
      const std::size_t label = dice.index_below(family_.labels);
      if (family_.all_labels) is_missing[label] = false;
      return label + 1;
    };
    Network member = table_.draw(0, any_label, dice);
    if (std::count(is_missing.begin(), is_missing.end(), true) != 0) return {};
    return member;
  }

 private:
  [[nodiscard]] std::uint64_t tables_to_count() const {
    return family_.all_labels ? family_.labels : 1;
  }

  [[nodiscard]] BigInt weight_of(std::size_t cycles) const {
    return table_.members()[cycles] * labelings_.partitions(cycles, family_.labels);
  }

  [[nodiscard]] Network draw_with_all_labels(Dice& dice) const {
    dice.throw_for(total_);
    std::size_t cycles = family_.labels;
    while (!dice.falls_on(weight_of(cycles))) ++cycles;
    const std::vector<std::size_t> labels = labelings_.draw(cycles, family_.labels, dice);
    std::size_t taken = 0;
    return table_.draw(
        cycles, [&] { return labels[taken++] + 1; }, dice);
  }

  MulTreeFamily family_;
  bool by_cycles_;
  MulTreeTable table_;
  Surjections labelings_;
  BigInt total_;
};

}  // namespace

std::unique_ptr<Recurrence> multree_recurrence(const MulTreeFamily& family) {
  return std::make_unique<MulTrees>(family);
}

}  // namespace mulfold
