#include "draw/lettering.hpp"
#include "draw/page_files.hpp"
#include "draw/writers.hpp"
#include "mulfold/classes/measures.hpp"
#include "mulfold/classes/network_class.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold::drawing {
namespace {

template <class Items, class Write>
void write_list(const Items& items, std::string& out, Write write) {
  out += '[';
  for (const auto& item : items) {
    if (out.back() != '[') out += ',';
    write(item);
  }
  out += ']';
}

// Labels are text, since JavaScript's numbers stop at 2^53.
std::string label_json(Label label) { return '"' + std::to_string(label) + '"'; }

void write_panel_json(const Panel& panel, const Layout& layout, std::string& out) {
  const Box& bounds = layout.bounds;
  std::vector<Vertex> order;
  layout.backbone.list_below(panel.network, panel.network.root(), order);
  out += R"({"title":")" + panel.title + R"(","box":[)" + pixels(bounds.left) + ',' +
         pixels(bounds.top) + ',' + pixels(bounds.width()) + ',' + pixels(bounds.height()) +
         R"(],"vertices":)";
  write_list(order, out, [&](Vertex v) {
    out += '[' + std::to_string(v) + ',' + pixels(layout.at[v].x) + ',' + pixels(layout.at[v].y) +
           ',' + (panel.labels.empty() ? "null" : label_json(panel.labels[v])) + ',' +
           (panel.network.is_leaf(v) ? "true," : "false,");
    write_json_string(printable(panel.network.name(v)), out);
    out += ']';
  });
  out += '}';
}

void write_block_json(const PartitionBlock& block, std::string& out) {
  out += '[' + label_json(block.label) + ",\"" + block.copies + "\",";
  write_list(block.elements, out, [&](Label element) { out += label_json(element); });
  out += ']';
}

// Each class with null, or with why the network is not in it.
void write_classes_json(const Network& network, const std::vector<NetworkClass>& classes,
                        std::string& out) {
  write_list(classes, out, [&](NetworkClass which) {
    out += "[\"" + std::string(class_name(which)) + "\",";
    const std::optional<Witness> witness = why_not(network, which);
    if (witness) {
      write_json_string(witness->text, out);
    } else {
      out += "null";
    }
    out += ']';
  });
}

void write_facts_json(const Panel& panel, std::string& out) {
  const Network& network = panel.network;
  out += R"({"title":")" + panel.title + R"(","size":")" +
         counted(network.leaf_count(), "leaf", "leaves");
  if (!network.is_tree()) {
    out += ", " + counted(network.reticulation_count(), "reticulation") + ", level " +
           std::to_string(level(network));
  }
  out += R"(","classes":)";
  // Without labels, some leaf may lack the name that the classes need.
  write_classes_json(network,
                     panel.labels.empty() ? std::vector<NetworkClass>() : network_classes(), out);
  out += '}';
}

// With no `<` left, no name can end the script element that holds the JSON.
std::string for_script_element(std::string_view json) {
  std::string safe;
  for (const char c : json) c == '<' ? safe += "\\u003c" : safe += c;
  return safe;
}

void fill_slot(std::string& page, std::string_view slot, std::string_view content) {
  page.replace(page.find(slot), slot.size(), content);
}

}  // namespace

std::string page_record(const Record& record, const View& view, std::span<const Layout> layouts,
                        const Picture& svg) {
  std::string out;
  JsonObject object(out, "page");
  object.integer("number", record.number)
      .text("caption", svg.caption)
      .text("file", printable(record.place.file.substr(record.place.file.rfind('/') + 1)))
      .text("remark", view.remark)
      .text("svg", svg_file({&svg, 1}))
      .array(
          "panels", layouts.size(),
          [&](std::size_t i, std::string&) { write_panel_json(view.panels[i], layouts[i], out); })
      .array("facts", layouts.size(),
             [&](std::size_t i, std::string&) { write_facts_json(view.panels[i], out); });
  write_list(view.partition, object.key("blocks"),
             [&](const PartitionBlock& block) { write_block_json(block, out); });
  object.close();
  return for_script_element(out);
}

std::string page_file(std::span<const Picture> pictures) {
  std::string records;
  for (const Picture& picture : pictures) {
    records += R"(<script type="application/json" class="record">)" + picture.body + "</script>\n";
  }
  std::string page = viewer_html;
  fill_slot(page, "/* style */", viewer_css);
  fill_slot(page, "/* script */", std::string(pane_js) + viewer_js);
  fill_slot(page, "<!-- records -->", records);
  return page;
}

}  // namespace mulfold::drawing
