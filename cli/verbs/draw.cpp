#include "mulfold/draw/draw.hpp"

#include <atomic>

#include "mulfold/io/json.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct DrawVerb {
  InputOptions input;
  RunOptions run;
  StyleOption style;
  DrawOptions drawing;
  std::string format;
  std::string order = "antilex";
  std::uint64_t first_record = 1, last_record = UINT64_MAX;

  void choose_records(const std::string& text) {
    const std::size_t dash = text.find('-');
    first_record = parse_integer(text.substr(0, dash));
    last_record = dash == std::string::npos ? first_record : parse_integer(text.substr(dash + 1));
    if (first_record == 0 || last_record < first_record) {
      throw Error(cite(text) + " is not a record's number or a range such as 2-5");
    }
  }

  void choose_width(const std::string& text) {
    const bool has_unit = !text.empty() && text.back() > '9';
    drawing.width = has_unit ? 0 : parse_integer(text);
    drawing.print_width = has_unit ? millimeters_in(text) : 0;
  }

  [[nodiscard]] bool is_shown() const {
    return run.output.empty() || run.output == "-" || run.output == "/dev/stdout";
  }

  [[nodiscard]] PictureFormat picture_format() const {
    if (!format.empty()) return picture_format_named(format);
    if (run.json) return PictureFormat::svg;
    return is_shown() ? PictureFormat::text : picture_format_of(run.output);
  }
};

void write_picture_json(const Record& record, const DrawOptions& options, Result& result) {
  const std::string picture = draw({&record, 1}, options, &result.notes);
  JsonWriter(result.text, "picture")
      .integer("record", record.number)
      .text("type", picture_format_names()[static_cast<std::size_t>(options.format)])
      .text("picture", picture)
      .close_line();
}

void refuse_bytes_as_text(const DrawVerb& verb) {
  if (verb.format != "pdf" && verb.format != "png") return;
  if (verb.run.json) throw Error("--json holds text, and so no PDF or PNG");
  if (verb.is_shown() && Output("-").is_terminal()) {
    throw Error("a terminal cannot show this; give -o figure." + verb.format);
  }
}

Exit run_draw(DrawVerb& verb) {
  DrawOptions& options = verb.drawing;
  options.format = verb.picture_format();
  options.style = verb.style.style();
  options.labeling.order = Ordering::named(verb.order);
  options.labeling.taxa = verb.input.read.taxa;
  verb.input.read.allow_unnamed_leaves = !options.labels;
  refuse_bytes_as_text(verb);
  Document document(options);
  Run run(verb.run, verb.input);
  std::atomic<bool> is_any_chosen = false;
  run.each_record([&](const Record& record, Result& result) {
    if (record.number < verb.first_record || record.number > verb.last_record) return;
    is_any_chosen = true;
    if (verb.run.json) return write_picture_json(record, options, result);
    result.in_order = [&document, picture = draw_record(record, options, &result.notes)]() mutable {
      document.add(std::move(picture));
    };
  });
  if (!is_any_chosen && verb.first_record == 1) throw Error("the input has no record to draw");
  if (!is_any_chosen) throw Error("there is no record " + std::to_string(verb.first_record));
  Notes notes;
  if (!verb.run.json) run.write(document.text(&notes));
  run.messages.notes(notes);
  return run.finish();
}

void add_look_options(Command& command, DrawVerb& verb) {
  DrawOptions& options = verb.drawing;
  command.choice("--to", "FORMAT", verb.format, picture_format_names(),
                 "The format, if the output's name does not tell it");
  command.flag("--both", options.both,
               "Draw a tree with its folding, or a network with its unfolding; HTML always does");
  verb.style.add_to(command);
  command.flag("--scale", options.scale, "Draw lengths to scale, with a scale bar");
  command.flag("--support", options.support, "Show support values");
  command.flag("--gamma", options.gamma, "Show inheritance probabilities");
  command.flag("--interior-names", options.interior_names, "Show the names of interior vertices");
  command.flag("--labels", options.labels, "Show the labels of Algorithm 1");
  command.choice("--order", "ORDER", verb.order, Ordering::names(), "Which block is labeled first");
  command.flag("--italic", options.italic, "Set names in italics, with spaces for underscores");
  command.flag("--keep-order", options.keep_order, "Keep children in the order of the input");
  command.flag("--ploidy", options.ploidy,
               "Show each leaf's ploidy, and tell autopolyploids from allopolyploids");
  command.texts(
      "--color", "NAMES[=COLOR[:TITLE]]", options.colors,
      "Colour the smallest clades with these names; Species_2 is one copy. COLOR is "
      "blue, red, green, pink, orange, sky, wine or #rrggbb, and TITLE is for the legend");
  command.flag("--stubs", options.stubs, "Draw numbered stubs in place of curves into hybrids");
  command.value("--width", "N|LENGTH",
                "Fit the whole figure to a length such as 85mm (or cm, in, pt). N alone is the "
                "pixels from the root to the names, or the columns of text",
                [&verb](const std::string& text) { verb.choose_width(text); });
  command.value("--dpi", "N", "Give a PNG N pixels per inch (default 300)",
                [&options](const std::string& text) {
                  options.dpi = parse_real(text);
                  if (options.dpi == 0) throw Error("a PNG needs more than 0 pixels per inch");
                });
}

void describe_draw(Command& command, DrawVerb& verb) {
  // Every verb is described at the start, so this holds for all that draw.
  allow_matplotlib();
  command = {
      .name = "draw",
      .audience = Audience::biologists,
      .summary = "Draw each record as SVG, PDF, PNG, a web page, DOT or text",
      .details =
          "The name given to -o sets the format: .svg, .pdf, .png, .html, .dot or .txt. Without "
          "-o the picture is text. Copies of a repeated subtree share a colour and a "
          "symbol with their hybrid in the folding.",
      .example =
          "$ echo '(((A,B))#H1,(#H1,C));' | mulfold draw\n"
          " ┌──#H1────┬─── A\n"
          "─┤         └─── B\n"
          " └──┬╌╌╌╌╌╌╌╌╌> #H1\n"
          "    └────────── C"};
  add_look_options(command, verb);
  command.value("--records", "N[-M]", "Draw only record N, or records N to M",
                [&verb](const std::string& text) { verb.choose_records(text); });
  command.integer("--max-size", "N", verb.drawing.max_size,
                  "Refuse a record with more than N vertices or 2N arcs (default 5000)");
  command.integer("--max-records", "N", verb.drawing.max_records,
                  "Refuse to put more than N records in one file (default 200)");
  verb.input.add_to(command);
  verb.run.add_to(command);
}

const Registration draw_verb(3, describe_draw, run_draw);

}  // namespace
}  // namespace mulfold::cli
