#include <algorithm>
#include <charconv>

#include "mulfold/classes/code_class.hpp"
#include "mulfold/classes/measures.hpp"
#include "mulfold/io/json.hpp"
#include "mulfold/io/tables/tsv.hpp"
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
      : run(verb.run, verb.input), json_(verb.run.json), explains_(!verb.classes.empty()) {
    if (json_) return;
    std::string header = "record";
    for (const std::string_view name : measures) (header += '\t') += name;
    for (const Class each : classes) (header += '\t') += class_name(each);
    run.write(header + (explains_ ? "\twitness\n" : "\n"));
  }

  void add_row(std::uint64_t record, std::span<const std::uint32_t> measures,
               std::span<const Verdict> verdicts, std::string& out) {
    if (explains_ && !std::ranges::all_of(verdicts, &Verdict::holds)) has_failure_ = true;
    if (json_) {
      write_object(record, measures, verdicts, out);
    } else {
      write_fields(record, measures, verdicts, out);
    }
    out += '\n';
  }

  Exit finish() { return run.finish(has_failure_ ? Exit::no : Exit::done); }

  Run run;

 private:
  void write_fields(std::uint64_t record, std::span<const std::uint32_t> measures,
                    std::span<const Verdict> verdicts, std::string& out) const {
    constexpr std::size_t longest_field = 24;
    Column<char> row(longest_field * (1 + measures.size() + verdicts.size()));
    char* at = std::to_chars(row.data(), row.data() + longest_field, record).ptr;
    for (const std::uint32_t value : measures) {
      *at = '\t';
      at = std::to_chars(at + 1, at + longest_field, value).ptr;
    }
    for (const Verdict& verdict : verdicts) {
      const auto yes = static_cast<std::size_t>(verdict.holds);
      at = std::copy_n(&"\tno\tyes"[3 * yes], 4, at) - 1 + yes;
    }
    out.append(row.data(), at - row.data());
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
                    std::span<const Verdict> verdicts, std::string& out) const {
    JsonWriter object(out, "check");
    object.integer("record", record);
    for (std::size_t i = 0; i < measures.size(); ++i) object.integer(measure_names[i], measures[i]);
    for (const Verdict& verdict : verdicts) object.boolean(verdict.name, verdict.holds);
    if (explains_) {
      object.member("witnesses").object([&] {
        for (const Verdict& verdict : verdicts) {
          if (!verdict.holds) object.text(verdict.name, verdict.witness);
        }
      });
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
  table.run.each_record([&](const Record& record, Result& result) {
    const ClassSet holding = verb.classes.empty() ? classes_of(record.network, classes) : 0;
    Column<Verdict> verdicts;
    verdicts.reserve(classes.size());
    for (const NetworkClass each : classes) {
      verdicts.push_back(verb.classes.empty()
                             ? Verdict{class_name(each), holding[static_cast<std::size_t>(each)]}
                             : verdict_with_witness(record.network, each));
    }
    table.add_row(record.number, measures(record.network), verdicts, result.text);
  });
  return table.finish();
}

Exit check_codes(const CheckVerb& verb) {
  if (!verb.network_option.empty()) throw Error(verb.network_option + " does not go with --from");
  const CodeKind kind = code_kind_named(verb.from);
  const auto classes =
      any_classes_named(verb.classes.empty() ? std::nullopt : std::optional(verb.classes), kind);
  CheckTable table(verb, {}, classes);
  table.run.each_code(
      kind, verb.order, [&](const Code& code, std::uint64_t number, Result& result) {
        std::vector<Verdict> verdicts(classes.size());
        std::ranges::transform(classes, verdicts.begin(),
                               [&](AnyClass each) { return verdict_with_witness(code, each); });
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

Exit run_check(const CheckVerb& verb) {
  return verb.from.empty() ? check_networks(verb) : check_codes(verb);
}

void describe_check(Command& command, CheckVerb& verb) {
  command = {
      .name = "check",
      .audience = Audience::theorists,
      .summary = "Say which classes each network is in, and why not",
      .details =
          "Writes a table of sizes, level and classes. With --class, each no comes with a witness "
          "and makes the exit status 1.",
      .example =
          "$ echo '((A,(B)#H1),((#H1,(C)#H2),(#H2,D)));' > net.nwk\n"
          "$ mulfold check --class tree-child net.nwk > net.tsv || echo status $?\n"
          "status 1\n"
          "$ cut -f 8- net.tsv\n"
          "level\ttree-child\twitness\n"
          "2\tno\ttree-child: every child of (#H1,#H2) is a hybrid"};
  command
      .value("--class", "A,B", "Test only these: " + all_class_names(),
             [&classes = verb.classes](const std::string& names) {
               if (names.empty()) throw Error("the value is empty");
               classes += (classes.empty() ? "" : ",") + names;
             })
      .is_repeatable = true;
  command.choice("--from", "KIND", verb.from, code_kind_names(),
                 "Read codes, and decide from their blocks: tree-generated (partitions), "
                 "expanding, non-degenerate, tree-child, tree-sibling and tree-based, or any class "
                 "under --class. The kinds");
  add_order_option(command, verb.order);
  add_check_input(command, verb);
  verb.run.add_to(command);
}

const Registration check_verb(10, describe_check, run_check);

}  // namespace
}  // namespace mulfold::cli
