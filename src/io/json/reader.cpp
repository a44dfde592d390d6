// Boost.JSON's own values round numbers loosely, so this takes the parser's events instead.
#include <boost/json/basic_parser_impl.hpp>
#include <boost/json/src.hpp>
#include <map>

#include "io/format/format.hpp"
#include "io/format/named_graph.hpp"
#include "io/json/code_object.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold {
namespace {

// The strings and numbers under each key of the outermost object, in order.
class JsonMembers {
 public:
  struct Member {
    std::vector<std::string> strings;
    std::vector<double> numbers;
    std::optional<bool> truth;
    bool has_only_pairs = true;
  };
  using View = boost::json::string_view;
  using Code = boost::system::error_code;

  static constexpr std::size_t max_object_size = SIZE_MAX;
  static constexpr std::size_t max_array_size = SIZE_MAX;
  static constexpr std::size_t max_key_size = SIZE_MAX;
  static constexpr std::size_t max_string_size = SIZE_MAX;

  const Member& operator[](const std::string& key) { return members_[key]; }

  static bool on_document_begin(Code&) { return true; }
  static bool on_document_end(Code&) { return true; }
  static bool on_comment_part(View, Code&) { return true; }
  static bool on_comment(View, Code&) { return true; }
  bool on_bool(bool value, Code&) { return (current_->truth = value).has_value(); }
  bool on_object_begin(Code&) { return ++depth_ != 0; }
  bool on_object_end(std::size_t, Code&) { return depth_-- != 0; }
  bool on_array_begin(Code&) { return ++depth_ != 0; }
  bool on_array_end(std::size_t size, Code&) {
    if (depth_ > 2 && size != 2) current_->has_only_pairs = false;
    return depth_-- != 0;
  }
  bool on_key_part(View part, std::size_t, Code&) { return add_part(part); }
  bool on_string_part(View part, std::size_t, Code&) { return add_part(part); }
  bool on_number_part(View part, Code&) { return add_part(part); }
  bool on_key(View part, std::size_t, Code&) {
    const std::string key = finish_text(part);
    if (depth_ == 1) *(current_ = &members_[key]) = {};
    return true;
  }
  bool on_string(View part, std::size_t, Code&) {
    current_->strings.push_back(finish_text(part));
    return true;
  }
  bool on_int64(std::int64_t, View part, Code&) { return add_number(part); }
  bool on_uint64(std::uint64_t, View part, Code&) { return add_number(part); }
  bool on_double(double, View part, Code&) { return add_number(part); }
  bool on_null(Code&) { return add_number({}); }

 private:
  bool add_part(View part) {
    text_.append(part.data(), part.size());
    return true;
  }

  std::string finish_text(View part) {
    add_part(part);
    return std::exchange(text_, {});
  }

  bool add_number(View part) {
    current_->numbers.push_back(parse_value(finish_text(part), 0));
    return true;
  }

  std::map<std::string, Member> members_;
  Member* current_ = &members_[""];
  std::string text_;
  std::size_t depth_ = 0;
};

std::string json_text(JsonMembers& members, const std::string& key) {
  return members[key].strings.empty() ? "" : members[key].strings[0];
}

double json_value(JsonMembers& members, const std::string& key) {
  return members[key].numbers.empty() ? no_value : members[key].numbers[0];
}

void add_json_arcs(JsonMembers& members, NamedGraph& graph) {
  const std::vector<double>& ends = members["arcs"].numbers;
  const std::size_t count = ends.size() / 2;
  if (!members["arcs"].has_only_pairs || ends.size() % 2 != 0 || !members["arcs"].strings.empty()) {
    throw Error("each of \"arcs\" must be a pair of numbers, [parent, child]");
  }
  const auto column = [&](const std::string& key) {
    std::vector<double> values = members[key].numbers;
    if (!members[key].strings.empty() || (!values.empty() && values.size() != count)) {
      throw Error('"' + key + "\" must have a number or null for each of " + counted(count, "arc"));
    }
    values.resize(count, no_value);
    return values;
  };
  const auto vertex = [size = static_cast<double>(members["vertices"].strings.size())](double end) {
    if (!(end >= 0 && end < size && end == std::floor(end)))
      throw Error("an arc ends at a number that is no position in \"vertices\"");
    return static_cast<Vertex>(end);
  };
  const std::array values = {column("length"), column("support"), column("gamma")};
  for (std::size_t arc = 0; arc < count; ++arc) {
    graph.add_arc(vertex(ends[2 * arc]), vertex(ends[2 * arc + 1]),
                  {values[0][arc], values[1][arc], values[2][arc]}, 0);
  }
}

using JsonParser = boost::json::basic_parser<JsonMembers>;

JsonMembers& read_object(JsonParser& parser, std::string_view text, const std::string& format) {
  boost::system::error_code error;
  const std::size_t used = parser.write_some(false, text.data(), text.size(), error);
  if (error || used != text.size())
    throw SyntaxError(
        used, "this is not valid JSON: " + (error ? error.message() : "text after the value"));
  JsonMembers& members = parser.handler();
  if (json_text(members, "format") != format) {
    throw Error("expected a JSON object whose \"format\" is \"" + format + "\" but found " +
                cite(json_text(members, "format")));
  }
  if (json_value(members, "version") != 1)
    throw Error("this release reads version 1 of \"" + format + "\" only");
  return members;
}

Record parse_json(std::string_view text, const Piece&, const LeafNamer& namer, Notes*) {
  JsonParser parser{boost::json::parse_options()};
  JsonMembers& members = read_object(parser, text, "mulfold.network");
  if (!members["vertices"].numbers.empty())
    throw Error("\"vertices\" must hold names, and \"\" for none");

  NamedGraph graph;
  std::size_t id = 0;
  for (const std::string& name : members["vertices"].strings)
    graph.set_name(graph.vertex(std::to_string(id++), 0), name, 0);
  add_json_arcs(members, graph);
  graph.root_values = {json_value(members, "root_length"), json_value(members, "root_support"),
                       json_value(members, "root_gamma")};
  const double weight = json_value(members, "weight");
  if (weight < 0) throw Error("the weight is negative");
  return {.network = graph.build(namer),
          .name = json_text(members, "name"),
          .weight = has_value(weight) ? weight : 1,
          .rooted = members["rooted"].truth};
}

bool starts_json(std::string_view text) {
  return text.starts_with('{') || text.starts_with("[{") ||
         (text.starts_with('[') && trim(text.substr(1, 20)).starts_with("{\n"));
}

void write_object(const Record& record, std::string& out, const WriteRequest& request, Notes*) {
  write_json(record, out, {request.lengths, request.labels});
}

}  // namespace

CodeObject parse_code_object(std::string_view text) {
  JsonParser parser{boost::json::parse_options()};
  JsonMembers& members = read_object(parser, text, "mulfold.code");
  return {json_text(members, "kind"), json_text(members, "code")};
}

extern const FormatDefinition json_format{.name = "json",
                                          .title = "JSON",
                                          .marks_start = starts_json,
                                          .splitter = brace_splitter,
                                          .parse = parse_json,
                                          .write = write_object,
                                          .holds_marks = true};

}  // namespace mulfold
