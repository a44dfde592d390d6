#include "mulfold/infer/infer.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/tables.hpp"
#include "mulfold/report/report.hpp"
#include "records.hpp"
#include "table.hpp"

namespace mulfold::python {
namespace {

// A dict, or the path of a table.
using Numbers = std::optional<std::variant<Copies, Path>>;

Copies numbers_of(const Numbers& given, decltype(read_copies) read_table) {
  if (!given || given->index() == 0) return given ? std::get<Copies>(*given) : Copies();
  return unlocked([&](Notes* notes) {
    Copies numbers;
    read_table(std::get<Path>(*given), numbers, notes);
    return numbers;
  });
}

// What all inference takes.
struct Request {
  std::vector<Record> records;
  InferOptions options;
  std::optional<Report> report{};
  ReportOptions reporting{};

  template <class Search>
  Inference run(const Search& search, Notes* notes) {
    if (!report) return search(std::move(records), options, notes);
    Inference result = search(records, options, notes);
    reporting.inferring = *notes;
    report->write(result, std::move(records), reporting, notes);
    return result;
  }
};

std::string call_text(const char* name, const nb::dict& arguments) {
  std::string text = "mulfold." + std::string(name) + "(...";
  for (const auto [key, value] : arguments) {
    if (!value.is_none()) text += ", " + nb::cast<std::string>(key) + '=' + nb::repr(value).c_str();
  }
  return text + ')';
}

// Defines a function of the records, some arguments of its own, and the options of all inference.
template <class... Own, class Work, class... Extra>
void def_inference(nb::module_& module, const char* name, Work work, const char* doc,
                   const Extra&... own_arguments) {
  const auto function = [name, work](const Records& records, Own... own,
                                     const std::optional<Words>& outgroup, const Numbers& copies,
                                     const Numbers& ploidy,
                                     std::optional<GivenNetwork> species_tree, bool guess_species,
                                     std::uint64_t replicates, std::uint64_t seed,
                                     const std::optional<Path>& report, unsigned threads) {
    Request request{.records = {},
                    .options = {.copies = numbers_of(copies, read_copies),
                                .ploidy = numbers_of(ploidy, read_ploidy),
                                .guess_species = guess_species,
                                .replicates = replicates,
                                .seed = seed,
                                .threads = threads}};
    InferOptions& options = request.options;
    if (outgroup) options.outgroup = names_in(*outgroup);
    if (species_tree) options.species_tree = species_tree->record();
    if (report) {
      request.report.emplace(*report);
      const nb::object arguments =
          nb::module_::import_("builtins")
              .attr("dict")("outgroup"_a = outgroup, "copies"_a = copies, "ploidy"_a = ploidy,
                            "species_tree"_a =
                                species_tree ? nb::cast(to_newick(options.species_tree->network))
                                             : nb::none(),
                            "guess_species"_a = guess_species, "replicates"_a = replicates,
                            "seed"_a = seed);
      request.reporting = {.command = call_text(name, nb::borrow<nb::dict>(arguments)),
                           .threads = threads};
    }
    request.records = all_records(records, threads, report ? &request.reporting.reading : nullptr);
    return unlocked([&](Notes* notes) { return work(request, notes, own...); },
                    /*shows_hints=*/true);
  };
  const InferOptions defaults;
  module.def(name, function, "records"_a, own_arguments..., nb::kw_only(),
             "outgroup"_a = nb::none(), "copies"_a = nb::none(), "ploidy"_a = nb::none(),
             "species_tree"_a = nb::none(), "guess_species"_a = true,
             "replicates"_a = defaults.replicates, "seed"_a = defaults.seed,
             "report"_a = nb::none(), "threads"_a = 0, doc);
}

Record tree_of(const Inference& result) {
  return {.network = result.tree, .rooted = result.is_rooted ? std::nullopt : std::optional(false)};
}

std::vector<std::vector<std::string>> relatives_of(const InferredEvent& event) {
  std::vector<std::vector<std::string>> all;
  for (const Parent& parent : event.parents) all.push_back(parent.relatives);
  return all;
}

void bind_inference_results(nb::module_& module) {
  constexpr const char* doubt = "Why the data cannot decide, or an empty text.";
  nb::class_<InferredSpecies>(module, "InferredSpecies", nb::is_final(), "One species' copies.")
      .def_ro("name", &InferredSpecies::name, "As on the leaves.")
      .def_ro("copies", &InferredSpecies::copies, "Its leaves in the tree.")
      .def_ro("support", &InferredSpecies::support, "For that number; NaN if it was given.")
      .def_ro("trees", &InferredSpecies::trees, "The gene trees that hold it.")
      .def_ro("genes_per_tree", &InferredSpecies::genes_per_tree, "The mean over those.")
      .def_ro("doubt", &InferredSpecies::doubt, doubt);
  nb::class_<InferredEvent>(module, "InferredEvent", nb::is_final(), "A hybrid of the folded tree.")
      .def_ro("taxa", &InferredEvent::taxa, "The species below it.")
      .def_prop_ro(
          "kind", [](const InferredEvent& self) { return self.is_auto ? "auto" : "allo"; },
          "allo or auto.")
      .def_ro("support", &InferredEvent::support,
              "For a hybrid with these species and as many parents.")
      .def_prop_ro("relatives", relatives_of, "For each parent, its nearest species.")
      .def_ro("relatives_support", &InferredEvent::relatives_support, "For the same relatives too.")
      .def_ro("doubt", &InferredEvent::doubt, doubt);
  nb::class_<Inference>(module, "Inference", nb::is_final(),
                        "An inferred tree, and how sure it is.")
      .def_prop_ro("tree", tree_of, "What `infer` gives.")
      .def_ro("rooted", &Inference::is_rooted, "False if nothing fixed the root.")
      .def_ro("species", &Inference::species, "In the order of their names.")
      .def_ro("events", &Inference::events, "In the order of their taxa.")
      .def_prop_ro(
          "species_table", [](const Inference& self) { return table_of(self.species); },
          "The species as rows.")
      .def_prop_ro(
          "event_table", [](const Inference& self) { return table_of(self.events); },
          "The events as rows.")
      .def_ro("inputs", &Inference::inputs, "The number of gene trees.")
      .def_ro("replicates", &Inference::replicates, "The searches behind the support.")
      .def_ro("seed", &Inference::seed, "As it was given.");
}

}  // namespace

void bind_inferring(nb::module_& module) {
  using Inputs = std::vector<Record>;
  bind_inference_results(module);
  def_inference(
      module, "infer",
      [](Request& request, Notes* notes) { return tree_of(request.run(infer, notes)); },
      "The species' MUL-tree from gene trees, its interior vertices named by their support.\n\n"
      "`outgroup` roots the result. `copies` and `ploidy` are dicts or tables of what is known, "
      "and\n"
      "`species_tree` gives known relationships. `guess_species` finds the species in gene names.\n"
      "`report` is a folder for the trees, tables, a figure and a page that explains them.");
  def_inference(
      module, "infer_details",
      [](Request& request, Notes* notes) { return request.run(infer, notes); },
      "As `infer`, with the support and doubts of each copy number and event.");
  def_inference<std::uint64_t>(
      module, "infer_replicate",
      [](Request& request, Notes*, std::uint64_t index) {
        if (request.report) throw Error("one replicate makes no report");
        return Record{infer_replicate(std::move(request.records), index, request.options)};
      },
      "The tree of one replicate of `infer`, counted from 0.", "index"_a);
  def_inference<const Inputs&>(
      module, "infer_with_replicates",
      [](Request& request, Notes* notes, const Inputs& given) {
        std::vector<Network> trees;
        for (const Record& record : given) trees.push_back(record.network);
        const auto search = [&](Inputs records, const InferOptions& options, Notes* own) {
          return infer_with_replicates(std::move(records), trees, options, own);
        };
        return request.run(search, notes);
      },
      "As `infer_details`, with the trees that `infer_replicate` gave.", "trees"_a);
}

}  // namespace mulfold::python
