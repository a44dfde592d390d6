#include <algorithm>

#include "edit/species_rule.hpp"
#include "io/tables/gene_readings.hpp"
#include "io/tables/table.hpp"
#include "mulfold/io/tables.hpp"

namespace mulfold {
namespace {

// The readings of one table as rules, among which the leaves choose.
class GeneTable {
 public:
  GeneTable(const Input& input, Notes* notes) : file_(input.display_name()) {
    parse_table(input, notes, [&](std::string_view text, Notes* own_notes) {
      for (GeneReading& reading : gene_readings(text, own_notes)) {
        if (reading.fault) {
          fault_.emplace(Place{file_, Position().after(text.substr(0, reading.fault->offset()))},
                         reading.fault->what());
        } else if (reading.missing != 0 && choices_.empty()) {
          add_warning(own_notes, "",
                      "left out " + counted(reading.missing, "row") + " without a species");
        }
        const SpeciesRule rule = species_from_map(std::move(reading.species), file_);
        choices_.push_back({*rule.target<PartialRule>(), std::move(reading.description)});
      }
    });
  }

  [[nodiscard]] bool is_settled() const { return choices_.size() == 1; }
  [[nodiscard]] const PartialRule& likeliest() const { return choices_[fault_ ? 1 : 0].rule; }

  SpeciesRule choose(const Network& genes, Notes* notes) const {
    std::vector<Vertex> renamed(choices_.size());
    std::ranges::transform(choices_, renamed.begin(),
                           [&](const Choice& choice) { return count_renamed(genes, choice.rule); });
    const Vertex most = std::ranges::max(renamed);
    if (most == 0) return nullptr;
    const auto best = std::find(renamed.begin() + (fault_ ? 1 : 0), renamed.end(), most);
    if (fault_ && best == renamed.end()) throw InputError(*fault_);
    const Choice& choice = choices_[best - renamed.begin()];
    if (std::find(best + 1, renamed.end(), most) != renamed.end()) {
      add_warning(notes, "",
                  "the leaves fit " + printable(file_) + " in more than one way; took it that " +
                      choice.description +
                      ", but a header with gene and species can say otherwise");
    } else if (best != renamed.begin()) {
      add_hint(notes, "", "the leaves show that in " + printable(file_) + ' ' + choice.description);
    }
    return choice.rule;
  }

 private:
  struct Choice {
    PartialRule rule;
    std::string description;
  };

  // A name that stands in both columns of its row tells nothing.
  static Vertex count_renamed(const Network& genes, const PartialRule& rule) {
    Vertex count = 0;
    for (Vertex v = 0; v < genes.vertex_count(); ++v) {
      const auto species = genes.is_leaf(v) ? rule.find(genes.name(v), "") : std::nullopt;
      count += species && *species != genes.name(v) ? 1 : 0;
    }
    return count;
  }

  std::string file_;
  std::vector<Choice> choices_;
  /// Only the first choice can have one, and then there is a second.
  std::optional<InputError> fault_;
};

}  // namespace

SpeciesRule species_from_table(const Input& input, Notes* notes) {
  const auto table = std::make_shared<const GeneTable>(input, notes);
  PartialRule rule = table->likeliest();
  if (!table->is_settled())
    rule.settle = [table](const Network& genes, Notes* said) { return table->choose(genes, said); };
  return rule;
}

}  // namespace mulfold
