#include <array>

#include "core/number_text.hpp"
#include "core/utf8.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold {

void write_json_string(std::string_view text, std::string& out) {
  constexpr std::string_view hex = "0123456789abcdef";
  out += '"';
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    if (size == 0) {
      out += "\\ufffd";
    } else if (code == '"' || code == '\\') {
      out += {'\\', text[0]};
    } else if (code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029) {
      out +=
          {'\\', 'u', hex[code / 4096], hex[code / 256 % 16], hex[code / 16 % 16], hex[code % 16]};
    } else {
      out += text.substr(0, size);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  out += '"';
}

std::string json_number(double value) {
  return std::isfinite(value) ? exact_number(value) : "null";
}

JsonWriter::JsonWriter(std::string& out, std::string_view kind, int version) : out_(out += '{') {
  text("format", "mulfold." + std::string(kind)).integer("version", version);
}

JsonWriter JsonWriter::reopen(std::string& out) { return JsonWriter(out.erase(out.rfind('}'))); }

JsonWriter& JsonWriter::member(std::string_view name) {
  value(name).out_ += ':';
  return *this;
}

void write_json(const Record& record, std::string& out, const NewickOptions& options) {
  const Network& network = record.network;
  const NetworkColumns& columns = network.columns();
  JsonWriter json(out, "network");
  json.integer("record", record.number);
  if (!record.name.empty()) json.text("name", record.name);
  if (record.weight != 1) json.number("weight", record.weight);
  if (record.rooted) json.boolean("rooted", *record.rooted);
  json.text("newick", to_newick(network, options))
      .integer("leaves", network.leaf_count())
      .integer("hybrids", network.hybrid_count())
      .integer("reticulations", network.reticulation_count());
  json.member("vertices").list(columns.name, [&](NameId id) { json.value(network.names()[id]); });
  json.member("arcs").list([&] {
    for (Vertex v = 0; v < network.vertex_count(); ++v) {
      for (const Vertex child : network.children(v)) json.values(std::array{v, child});
    }
  });
  const auto add_values = [&](const std::string& key, const Column<double>& by_arc,
                              double of_root) {
    if (!by_arc.empty()) json.member(key).values(by_arc);
    if (has_value(of_root)) json.number("root_" + key, of_root);
  };
  if (options.lengths) add_values("length", columns.length, columns.root_values.length);
  add_values("support", columns.support, columns.root_values.support);
  add_values("gamma", columns.gamma, columns.root_values.gamma);
  if (!options.labels.empty()) json.member("labels").values(options.labels);
  json.close();
}

}  // namespace mulfold
