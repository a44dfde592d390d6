#include "edit/species_guess.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "core/record.hpp"
#include "core/text.hpp"
#include "edit/species_convention.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/edit/edit.hpp"

// Species recur from tree to tree, and genes do not, unless each tree numbers its own.
// docs/preparing.md states the rules.

namespace mulfold {
namespace {

// Below this share of the other records, the mean name is too rare to be a species.
constexpr double least_recurrence = 0.05;

bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }

// `Viola_sp1` and `Viola_sp2` are two species.
bool says_species(std::string_view part) { return part.find("sp") != std::string_view::npos; }

// What is left of a name without its start or its end.
std::string_view rest_of(std::string_view name, std::string_view part) {
  return part.data() == name.data() ? name.substr(part.size())
                                    : name.substr(0, name.size() - part.size());
}

// The text around the numbers, if each name has a number and that text is the same for all.
template <class PartOf>
std::optional<std::string> frame_of_numbers(const Names& names, PartOf part_of) {
  std::optional<std::string> common;
  for (NameId id = 1; id < names.size(); ++id) {
    std::string frame(part_of(names[id]));
    if (std::erase_if(frame, is_digit) == 0 || (common && frame != *common)) return std::nullopt;
    common = std::move(frame);
  }
  return common;
}

// How some names are spread over the records.
struct Spread {
  /// By name: the number of records that have it.
  std::vector<std::uint64_t> records;
  /// Of the mean name: that number, and the share of the other records that have it too.
  double mean = 0, recurrence = 0;
  /// The number of names that two records share, times their number of pairs.
  double shared = 0;

  Spread() = default;
  template <class NameOf>
  Spread(const LeafCensus& census, std::size_t size, NameOf name_of) : records(size) {
    std::vector<const void*> last_record(size);
    std::uint64_t sum = 0, pairs = 0;
    for (const std::vector<NameId>& record : census.records) {
      for (const NameId leaf : record) {
        const NameId name = name_of(leaf);
        if (std::exchange(last_record[name], &record) == &record) continue;
        pairs += records[name]++;
        ++sum;
      }
    }
    mean = static_cast<double>(sum) / static_cast<double>(size - 1);
    if (census.records.size() > 1)
      recurrence = (mean - 1) / static_cast<double>(census.records.size() - 1);
    shared = static_cast<double>(pairs);
  }
};

// The names as one convention reads them. A name that does not fit is a species of its own.
struct Reading {
  NameConvention convention;
  NameTable species{};
  /// By name.
  std::vector<NameId> species_id{no_name};
  std::vector<std::string_view> misfits{};
  Spread spread{};
  double score = 0;

  [[nodiscard]] std::size_t size() const { return species.names().size() - 1; }
  [[nodiscard]] bool has_separator() const { return convention.separator != 0; }
  [[nodiscard]] std::string_view species_in(std::string_view name) const {
    const std::string_view part = convention.species_in(name);
    return part.empty() ? name : part;
  }
};

// Distinct pairs of a part of a name and the species that it goes with.
using Parts = std::set<std::pair<std::string_view, NameId>>;

// Whether most parts go with several species, as the number of a copy or a chromosome does.
bool are_common(const Parts& parts) {
  std::size_t common = 0;
  for (auto each = parts.begin(); each != parts.end();) {
    const auto end = parts.upper_bound({each->first, UINT32_MAX});
    if (std::next(each) != end) common += std::distance(each, end);
    each = end;
  }
  return 2 * common > parts.size();
}

class Guess {
 public:
  explicit Guess(const LeafCensus& census)
      : census_(census),
        names_(census.table.names()),
        spread_(census, names_.size(), std::identity()) {}

  [[nodiscard]] std::optional<Reading> best_reading() const {
    if (census_.has_repeat_in_a_record && (is_one_record() || names_recur())) return std::nullopt;
    std::vector<Reading> readings;
    for (const NameConvention& convention : name_conventions()) {
      allow_interrupt();
      std::optional<Reading> reading = read_by(convention);
      if (reading && (drops_genes(*reading) || drops_counters(*reading)))
        readings.push_back(std::move(*reading));
    }
    std::stable_partition(readings.begin(), readings.end(),
                          [](const Reading& r) { return r.misfits.empty(); });
    Reading* best = nullptr;
    for (Reading& reading : readings) {
      // A plainer convention, or one that fits all names, yields only to a clearly better one.
      if (best != nullptr && reading.score <= 1.25 * best->score) continue;
      if (std::ranges::none_of(readings, [&](const Reading& other) {
            return (lies_within(reading, other) && prefers_longer(reading, other)) ||
                   (lies_within(other, reading) && !prefers_longer(other, reading));
          }))
        best = &reading;
    }
    return best == nullptr ? std::nullopt : std::optional(std::move(*best));
  }

  [[nodiscard]] bool names_are_genes() const {
    return !is_one_record() && !census_.has_repeat_in_a_record && spread_.mean < 2 &&
           spread_.recurrence < 2 * least_recurrence;
  }

 private:
  [[nodiscard]] bool is_one_record() const { return census_.records.size() == 1; }
  [[nodiscard]] bool names_recur() const { return spread_.recurrence >= 0.25 || spread_.mean >= 8; }

  template <class Test>
  [[nodiscard]] static double share_of(const Names& names, Test test) {
    std::size_t count = 0;
    for (NameId id = 1; id < names.size(); ++id) count += test(names[id]) ? 1 : 0;
    return static_cast<double>(count) / static_cast<double>(names.size() - 1);
  }

  // Gives up as soon as there are too many misfits, or too many species for them to recur.
  [[nodiscard]] std::optional<Reading> read_by(const NameConvention& convention) const {
    const auto count = static_cast<double>(names_.size() - 1);
    const double most_species =
        count * spread_.mean /
        (1 + least_recurrence * static_cast<double>(census_.records.size() - 1));
    Reading reading{convention};
    for (NameId id = 1; id < names_.size(); ++id) {
      const std::string_view part = convention.species_in(names_[id]);
      if (part.empty()) reading.misfits.push_back(names_[id]);
      reading.species_id.push_back(reading.species.intern(part.empty() ? names_[id] : part));
      if (5 * reading.misfits.size() > names_.size() ||
          static_cast<double>(reading.size()) > most_species)
        return std::nullopt;
    }
    if (reading.size() < 2) return std::nullopt;
    reading.spread =
        Spread(census_, reading.size() + 1, [&](NameId id) { return reading.species_id[id]; });
    // Species are spread evenly, while the numbers of copies and isoforms thin out.
    reading.score = is_one_record() ? repeated_species(reading)
                                    : reading.spread.shared * reading.spread.recurrence;
    // `i1` and `i2`, or `a` and `b`, are more often isoforms and alleles than species.
    const Names& species = reading.species.names();
    if (species.all_text().size() == reading.size() || frame_of_numbers(species, std::identity()))
      reading.score /= 3;
    return reading;
  }

  [[nodiscard]] static double repeated_species(const Reading& reading) {
    std::vector<std::size_t> genes(reading.size() + 1);
    for (const NameId species : reading.species_id) ++genes[species];
    return static_cast<double>(std::ranges::count_if(genes, [](std::size_t n) { return n > 1; }));
  }

  // Whether the rest of each name is a number in one frame, as in `2_A` or `A_copy2`, and the
  // species use the same numbers. One or two groups are more likely `sp_1`, `sp_2` and `out_1`.
  [[nodiscard]] bool drops_counters(const Reading& reading) const {
    if (!reading.misfits.empty() || reading.size() < 3 || reading.size() + 1 == names_.size())
      return false;
    const auto rest = [&](std::string_view name) {
      return rest_of(name, reading.species_in(name));
    };
    const std::optional<std::string> frame = frame_of_numbers(names_, rest);
    if (!frame || says_species(*frame)) return false;
    Parts counters;
    for (NameId id = 1; id < names_.size(); ++id)
      counters.emplace(rest(names_[id]), reading.species_id[id]);
    return are_common(counters) && (reading.has_separator() || counts_anew(reading));
  }

  // `A1` and `A2` may well be two species. They are copies if each record counts its own: then one
  // name is there whenever the species is, and another is not.
  [[nodiscard]] bool counts_anew(const Reading& reading) const {
    std::set<NameId> with_constant_name, with_rarer_name;
    for (NameId id = 1; id < names_.size(); ++id) {
      const NameId species = reading.species_id[id];
      const bool is_constant = spread_.records[id] == reading.spread.records[species];
      (is_constant ? with_constant_name : with_rarer_name).insert(species);
    }
    return with_constant_name.size() == reading.size() &&
           2 * with_rarer_name.size() > reading.size();
  }

  // Whether the rest of each name is that of a gene.
  [[nodiscard]] bool drops_genes(const Reading& reading) const {
    if (names_recur()) return false;
    const double numbered = share_of(names_, [&](std::string_view name) {
      return has_digit(rest_of(name, reading.species_in(name)));
    });
    if (!is_one_record()) {
      return reading.spread.recurrence >= std::max(least_recurrence, 3 * spread_.recurrence) &&
             (spread_.mean < 1.1 || numbered > 0.5);
    }
    // With nothing to compare, only the look of the parts tells a gene from a species or a strain.
    return numbered > 0.9 && reading.misfits.empty() && reading.has_separator() &&
           (reading.score > 0 || share_of(reading.species.names(), has_digit) < 0.5);
  }

  // Whether `longer` takes all that `shorter` does of each name, and more of some.
  [[nodiscard]] bool lies_within(const Reading& shorter, const Reading& longer) const {
    if (shorter.convention.is_at_start != longer.convention.is_at_start) return false;
    bool takes_more = false;
    for (NameId id = 1; id < names_.size(); ++id) {
      const std::size_t less = shorter.species.names()[shorter.species_id[id]].size();
      const std::size_t more = longer.species.names()[longer.species_id[id]].size();
      if (less > more) return false;
      takes_more = takes_more || less < more;
    }
    return takes_more;
  }

  // Whether what it takes more is an epithet, as in `Poa_annua`, and not as in `Poa_chr1`.
  [[nodiscard]] bool prefers_longer(const Reading& shorter, const Reading& longer) const {
    if (longer.misfits.size() > shorter.misfits.size()) return false;
    if (longer.convention.separates_better_than(shorter.convention)) return true;
    Parts additions;
    for (NameId id = 1; id < names_.size(); ++id) {
      additions.emplace(rest_of(longer.species_in(names_[id]), shorter.species_in(names_[id])),
                        shorter.species_id[id]);
    }
    if (longer.size() == shorter.size())
      return !are_common(additions) && share_of(longer.species.names(), is_binomial) > 0.5;
    const auto numbered =
        static_cast<std::size_t>(std::ranges::count_if(additions, [](const auto& each) {
          return has_digit(each.first) && !says_species(each.first);
        }));
    if (2 * numbered + shorter.size() <= longer.size()) return true;
    // A strain's code is in every name, recurs, and belongs to one species.
    return !additions.begin()->first.empty() &&
           2 * longer.spread.recurrence > shorter.spread.recurrence && !are_common(additions);
  }

  static bool is_binomial(std::string_view name) {
    const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
    return is_capital(name[0]) && std::ranges::count_if(name, is_capital) == 1 && !has_digit(name);
  }

  const LeafCensus& census_;
  const Names& names_;
  Spread spread_;
};

// The least, so that it does not depend on the order of the records.
std::string_view example_of(const Names& names, const NameConvention* convention = nullptr) {
  std::string_view least;
  for (NameId id = 1; id < names.size(); ++id) {
    if (convention != nullptr && convention->species_in(names[id]).empty()) continue;
    if (least.empty() || names[id] < least) least = names[id];
  }
  return least;
}

}  // namespace

void LeafCensus::add(const Network& network) {
  std::vector<NameId> names;
  std::vector<bool> is_seen(network.names().size());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_leaf(v) || network.name_id(v) == no_name) continue;
    if (is_seen[network.name_id(v)]) {
      has_repeat_in_a_record = true;
    } else {
      is_seen[network.name_id(v)] = true;
      names.push_back(table.intern(network.name(v)));
    }
  }
  if (!names.empty()) records.push_back(std::move(names));
}

SpeciesRule guess_species(const LeafCensus& census, bool keeps_unmapped, Notes* notes) {
  if (census.records.empty()) return nullptr;
  const Guess guess(census);
  const std::optional<Reading> reading = guess.best_reading();
  const std::string other_ways = spell::option("species-list") +
                                 " with a file of the species, or " + spell::option("map") +
                                 " with a table of genes and species";
  if (!reading) {
    if (!guess.names_are_genes()) return nullptr;
    throw Error("leaves such as " + cite(example_of(census.table.names())) +
                " hardly recur between records, and no part of their names looks like a species; "
                "give " +
                spell::option("species") + " with a pattern whose group is the species, " +
                other_ways);
  }
  const NameConvention convention = reading->convention;
  const std::string option = spell::option("species", convention.rule());
  if (!reading->misfits.empty() && !keeps_unmapped) {
    throw Error("the species seems to be " + convention.description() + ", but that misses " +
                counted(reading->misfits.size(), "name") + ", such as " +
                cite(std::ranges::min(reading->misfits)) + "; give " + option + " and " +
                spell::flag("keep-unmapped") + " to leave those as they are, " + other_ways);
  }
  const std::string_view example = example_of(census.table.names(), &convention);
  add_hint(notes, "species guessed",
           "took " + convention.description() + " as the species, so " + cite(example) + " is " +
               cite(convention.species_in(example)) + "; that gives " +
               counted(reading->size(), "species", "species") + ", and " + option +
               " does the same");
  return [convention](std::string_view name, std::string_view) {
    const std::string_view species = convention.species_in(name);
    return std::string(species.empty() ? name : species);
  };
}

std::vector<Record> with_guessed_species(std::vector<Record> records, Notes* notes) {
  LeafCensus census;
  for (const Record& record : records) at_place_of(record, [&] { census.add(record.network); });
  const SpeciesRule rule = guess_species(census, false, notes);
  if (!rule) return records;
  for (Record& record : records) {
    allow_interrupt();
    record.network =
        rename_leaves(record.network, [&](std::string_view name) { return rule(name, {}); });
  }
  return records;
}

}  // namespace mulfold
