#include "io/newick/annotated.hpp"

#include <algorithm>
#include <utility>

#include "core/support.hpp"
#include "io/text/annotations.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

class AnnotationReader {
 public:
  AnnotationReader(WrittenTree& written, const ReadOptions& options, Notes* notes)
      : written_(written),
        options_(options),
        notes_(notes),
        is_tagged_(written.tree.vertex_count()),
        support_(written.tree.vertex_count(), no_value) {
    for (const TagOccurrence& tag : written.extras.tags) is_tagged_[tag.vertex] = true;
  }

  AnnotationsRead read() {
    std::vector<AnnotationField> fields;
    for (const Annotation& annotation : written_.extras.annotations) {
      split_annotation(annotation.text, fields);
      for (const AnnotationField& field : fields) {
        if (takes(annotation.vertex, field)) continue;
        dropped_.add(field.key.empty() ? annotation.text : field.key);
        if (has_split(annotation.vertex) && !field.key.empty() && !numeric_.has(field.key) &&
            support_spelled_by(field.value)) {
          numeric_.add(field.key);
        }
      }
    }
    const bool is_chosen =
        !options_.support_key.empty() && std::ranges::any_of(support_, has_value);
    if (is_chosen) drop_other_support();
    for (Vertex v = 0; v < support_.size(); ++v) {
      if (has_value(support_[v])) set_support(v);
    }
    note_dropped();
    return {is_chosen, numeric_.keys()};
  }

 private:
  [[nodiscard]] bool has_split(Vertex v) const {
    return v != no_vertex && (!written_.tree.is_leaf(v) || is_tagged_[v]);
  }

  bool takes(Vertex v, const AnnotationField& field) {
    if (v == no_vertex) return field.key.empty() && takes_population_size(field.value);
    if (is_tagged_[v] && (field.key == "gamma" || field.key == "phi")) {
      const double gamma = parse_number(field.value).value_or(-1);
      if (gamma < 0 || gamma > 1) {
        throw SyntaxError(written_.offset_of(field.key), "the " + std::string(field.key) + ' ' +
                                                             cite(field.value) +
                                                             " is not a number from 0 to 1");
      }
      written_.values[v].gamma = gamma;
      return true;
    }
    if (is_support(v, field.key) && takes_support(v, field)) return true;
    // What named the leaf is not lost.
    return written_.tree.is_leaf(v) && options_.species && field.value == written_.name(v);
  }

  [[nodiscard]] bool is_support(Vertex v, std::string_view key) const {
    if (!options_.support_key.empty()) return key == options_.support_key;
    // A bare number after the root is PHYLIP's weight.
    if (key.empty()) return has_split(v) && v != written_.tree.root();
    return key == "posterior" || key == "prob" || key == "B" || key == "pp1";
  }

  bool takes_support(Vertex v, const AnnotationField& field) {
    const double value = support_spelled_by(field.value).value_or(no_value);
    if (!has_value(value)) return false;
    // MrBayes gives each leaf the probability 1, which says nothing.
    if (!has_split(v)) return value == 1 || value == 100;
    const double known = options_.support_key.empty() && !has_value(support_[v])
                             ? written_.values[v].support
                             : support_[v];
    if (has_value(known)) return known == value;
    support_[v] = value;
    return true;
  }

  // PhyloNet's MCMC writes `[size](a:length:size,...)`. Java writes no number without a point.
  bool takes_population_size(std::string_view number) {
    if (number.find('.') == std::string_view::npos ||
        written_.offset_of(number) > skip_gaps(written_.text, 0)) {
      return false;
    }
    for (ArcValues& values : written_.values) values.support = no_value;
    add_warning(notes_, "population sizes dropped",
                "as in PhyloNet's MCMC output, " + cite(number) +
                    " before the network is a population size, and so is any second field after a "
                    "':'; they are no support, and are dropped");
    return true;
  }

  void drop_other_support() {
    bool has_other = false;
    for (Vertex v = 0; v < support_.size(); ++v) {
      has_other |= has_value(std::exchange(written_.values[v].support, no_value));
      if (written_.tree.is_leaf(v) || !support_spelled_by(written_.name(v))) continue;
      written_.set_name(v, "");
      has_other = true;
    }
    if (!has_other) return;
    add_hint(notes_, "other support dropped",
             "support other than " + cite(options_.support_key) + " is dropped");
  }

  // After the `)`, where other programs look for it, if that place is free and means one arc.
  void set_support(Vertex v) {
    if (!is_tagged_[v] && written_.name(v).empty()) {
      written_.set_name(v, exact_number(support_[v]));
    } else if (is_tagged_[v] || support_spelled_by(written_.name(v)) != support_[v]) {
      written_.values[v].support = support_[v];
    }
  }

  void note_dropped() const {
    if (dropped_.keys().empty()) return;
    const bool offers_species = dropped_.has("S") && !options_.species;
    add_hint(notes_, "annotations dropped",
             dropped_.message() + (offers_species ? "; " + spell::option("species", "nhx") +
                                                        " names each leaf by NHX's S"
                                                  : ""));
  }

  WrittenTree& written_;
  const ReadOptions& options_;
  Notes* notes_;
  std::vector<bool> is_tagged_;
  std::vector<double> support_;
  DroppedKeys dropped_, numeric_;
};

}  // namespace

AnnotationsRead read_annotations(WrittenTree& written, const ReadOptions& options, Notes* notes) {
  return AnnotationReader(written, options, notes).read();
}

}  // namespace mulfold
