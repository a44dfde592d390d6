#include <array>

#include "core/utf8.hpp"
#include "io/number_text.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold {
namespace {

void add_values(JsonObject& object, std::string_view key, const Column<double>& values,
                double of_root) {
  if (!values.empty()) {
    object.array(key, values.size(),
                 [&](std::size_t arc, std::string& out) { out += json_number(values[arc]); });
  }
  if (has_value(of_root)) object.number("root_" + std::string(key), of_root);
}

void add_arcs(JsonObject& object, const Network& network) {
  Vertex parent = 0;
  object.array("arcs", network.arc_count(), [&](std::size_t arc, std::string& out) {
    while (network.end_arc(parent) <= arc) ++parent;
    out += '[' + std::to_string(parent) + ',' + std::to_string(network.head(arc)) + ']';
  });
}

}  // namespace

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
  if (!std::isfinite(value)) return "null";
  std::array<char, longest_number> text{};
  return {text.data(), put_number(text.data(), value)};
}

JsonObject::JsonObject(std::string& out, std::string_view kind, int version) : out_(out) {
  out_.append(R"({"format":"mulfold.)").append(kind) += '"';
  integer("version", version);
}

std::string& JsonObject::key(std::string_view key) {
  out_ += ',';
  write_json_string(key, out_);
  return out_ += ':';
}

JsonObject& JsonObject::text(std::string_view key, std::string_view value) {
  write_json_string(value, this->key(key));
  return *this;
}

JsonObject& JsonObject::integer(std::string_view key, std::uint64_t value) {
  this->key(key) += std::to_string(value);
  return *this;
}

JsonObject& JsonObject::number(std::string_view key, double value) {
  this->key(key) += json_number(value);
  return *this;
}

JsonObject& JsonObject::boolean(std::string_view key, bool value) {
  this->key(key) += value ? "true" : "false";
  return *this;
}

void write_json(const Record& record, std::string& out, const NewickOptions& options) {
  const Network& network = record.network;
  JsonObject object(out, "network");
  object.integer("record", record.number);
  if (!record.name.empty()) object.text("name", record.name);
  if (record.weight != 1) object.number("weight", record.weight);
  object.text("newick", to_newick(network, options))
      .integer("leaves", network.leaf_count())
      .integer("hybrids", network.hybrid_count())
      .integer("reticulations", network.reticulation_count())
      .array("vertices", network.vertex_count(),
             [&](std::size_t v, std::string& text) { write_json_string(network.name(v), text); });
  add_arcs(object, network);
  if (options.lengths)
    add_values(object, "length", network.columns().length, network.root_values().length);
  add_values(object, "support", network.columns().support, network.root_values().support);
  add_values(object, "gamma", network.columns().gamma, network.root_values().gamma);
  if (!options.labels.empty()) {
    object.array("labels", options.labels.size(), [&](std::size_t v, std::string& text) {
      text += std::to_string(options.labels[v]);
    });
  }
  object.close();
}

}  // namespace mulfold
