#include "mulfold/codes/check.hpp"

#include <algorithm>

#include "class_option.hpp"
#include "mulfold/classes/measures.hpp"
#include "mulfold/io/code_text.hpp"
#include "mulfold/io/json.hpp"
#include "mulfold/io/tsv.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct CheckVerb {
  /// Comma-separated; empty for all.
  std::string classes;
  std::string from;
  std::optional<Ordering> order;
  /// The last option given that makes no sense for codes.
  std::string network_option;
  InputOptions input;
  RunOptions run;
};

struct Verdict {
  std::string_view name;
  bool holds;
  std::string witness{};
};

// The answers as TSV or JSON. Only classes that were asked for by name get witnesses.
class CheckTable {
 public:
  template <class Class>
  CheckTable(const CheckVerb& verb, std::span<const std::string_view> measures,
             const std::vector<Class>& classes)
      : pipeline(verb.run), json_(verb.run.json), explains_(!verb.classes.empty()) {
    if (json_) return;
    std::string header = "record";
    for (const std::string_view name : measures) (header += '\t') += name;
    for (const Class each : classes) (header += '\t') += class_name(each);
    pipeline.write(header + (explains_ ? "\twitness\n" : "\n"));
  }

  void add_row(std::uint64_t record, std::span<const std::uint32_t> measures,
               const std::vector<Verdict>& verdicts, std::string& out) {
    if (explains_ && !std::ranges::all_of(verdicts, &Verdict::holds)) has_failure_ = true;
    if (json_) {
      write_object(record, measures, verdicts, out);
    } else {
      write_fields(record, measures, verdicts, out);
    }
    out += '\n';
  }

  Exit finish() { return pipeline.finish(has_failure_ ? Exit::no : Exit::done); }

  Pipeline pipeline;

 private:
  void write_fields(std::uint64_t record, std::span<const std::uint32_t> measures,
                    const std::vector<Verdict>& verdicts, std::string& out) const {
    out += std::to_string(record);
    for (const std::uint32_t value : measures) (out += '\t') += std::to_string(value);
    for (const Verdict& verdict : verdicts) out += verdict.holds ? "\tyes" : "\tno";
    if (!explains_) return;
    std::string witnesses;
    for (const Verdict& verdict : verdicts) {
      if (verdict.holds) continue;
      witnesses.append(witnesses.empty() ? "" : "; ").append(verdict.name);
      witnesses.append(": ").append(verdict.witness);
    }
    (out += '\t') += tsv_field(witnesses);
  }

  void write_object(std::uint64_t record, std::span<const std::uint32_t> measures,
                    const std::vector<Verdict>& verdicts, std::string& out) const {
    JsonObject object(out, "check");
    object.integer("record", record);
    for (std::size_t i = 0; i < measures.size(); ++i) object.integer(measure_names[i], measures[i]);
    for (const Verdict& verdict : verdicts) object.boolean(verdict.name, verdict.holds);
    if (explains_) {
      object.key("witnesses") += '{';
      for (const Verdict& verdict : verdicts) {
        if (verdict.holds) continue;
        if (out.back() != '{') out += ',';
        write_json_string(verdict.name, out);
        write_json_string(verdict.witness, out += ':');
      }
      out += '}';
    }
    object.close();
  }

  bool json_, explains_;
  std::atomic<bool> has_failure_ = false;
};

template <class Subject, class Class>
Verdict verdict_with_witness(const Subject& subject, Class which) {
  auto witness = why_not(subject, which);
  return {class_name(which), !witness, witness ? std::move(witness->text) : ""};
}

Exit check_networks(const CheckVerb& verb) {
  if (verb.order) throw Error("--order is for codes, and needs --from");
  const auto classes = verb.classes.empty() ? network_classes() : classes_named(verb.classes);
  CheckTable table(verb, measure_names, classes);
  table.pipeline.each_record(verb.input, [&](const Record& record, Result& result) {
    std::vector<Verdict> verdicts(classes.size());
    std::ranges::transform(classes, verdicts.begin(), [&](NetworkClass each) {
      return verb.classes.empty() ? Verdict{class_name(each), is_in(record.network, each)}
                                  : verdict_with_witness(record.network, each);
    });
    table.add_row(record.number, measures(record.network), verdicts, result.text);
  });
  return table.finish();
}

Exit check_codes(const CheckVerb& verb) {
  if (!verb.network_option.empty()) throw Error(verb.network_option + " does not go with --from");
  const CodeKind kind = code_kind_named(verb.from);
  const auto classes =
      verb.classes.empty() ? code_classes(kind) : code_classes_named(verb.classes, kind);
  CheckTable table(verb, {}, classes);
  table.pipeline.each_line(verb.input, [&](std::string_view line, std::uint64_t number,
                                           const Place& place, Result& result) {
    const Code code = parse_code(line, kind, verb.order, place);
    std::vector<Verdict> verdicts(classes.size());
    std::ranges::transform(classes, verdicts.begin(),
                           [&](CodeClass each) { return verdict_with_witness(code, each); });
    table.add_row(number, {}, verdicts, result.text);
  });
  return table.finish();
}

void add_check_input(Command& command, CheckVerb& verb) {
  Command for_lines;
  verb.input.add_files_to(for_lines);
  verb.input.add_to(command);
  for (Option& option : command.options) {
    const bool suits_codes = std::ranges::count(for_lines.options, option.names, &Option::names);
    if (option.group != "Input" || suits_codes) continue;
    when_given(option, [&verb, name = option.names] { verb.network_option = name; });
  }
}

Command check_command() {
  Command command{
      .name = "check",
      .summary = "Say which classes each network is in, and why not",
      .details =
          "Writes a table of sizes, level and classes. With --class, each no comes with a witness "
          "and makes the exit status 1.",
      .example =
          "$ echo '((A,(B)#H1),((#H1,(C)#H2),(#H2,D)));' | mulfold check --class tree-child | cut "
          "-f 8-\nlevel\ttree-child\twitness\n2\tno\ttree-child: every child of (#H1,#H2) is a "
          "hybrid"};
  auto verb = std::make_shared<CheckVerb>();
  command
      .value("--class", "A,B", "Test only these: " + all_class_names(),
             [&classes = verb->classes](const std::string& names) {
               if (names.empty()) throw Error("the value is empty");
               classes += (classes.empty() ? "" : ",") + names;
             })
      .is_repeatable = true;
  command.choice("--from", "KIND", verb->from, code_kind_names(),
                 "Read codes, and decide from their blocks: tree-generated (partitions), "
                 "expanding, non-degenerate, tree-child, tree-sibling and tree-based. The kinds");
  add_order_option(command, verb->order);
  add_check_input(command, *verb);
  verb->run.add_to(command);
  command.run = [verb] { return verb->from.empty() ? check_networks(*verb) : check_codes(*verb); };
  return command;
}

const Registration check_verb(40, check_command);

}  // namespace
}  // namespace mulfold::cli
