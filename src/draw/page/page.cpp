#include "draw/page/page.hpp"

#include "mulfold/classes/measures.hpp"
#include "mulfold/classes/network_class.hpp"
#include "mulfold/io/json.hpp"
#include "mulfold/system/path.hpp"
#include "page_files.hpp"

namespace mulfold::drawing {
namespace {

// Labels are text, since JavaScript's numbers stop at 2^53.
void write_panel_json(const Panel& panel, const Layout& layout, JsonWriter& json) {
  const auto rounded = [](double pixels) { return std::round(pixels * 10) / 10; };
  const Box& box = layout.bounds;
  json.text("title", panel.title)
      .member("box")
      .list(std::array{box.left, box.top, box.width(), box.height()},
            [&](double each) { json.value(rounded(each)); });
  std::vector<Vertex> order;
  layout.backbone.list_below(panel.network, panel.network.root(), order);
  json.member("vertices").list(order, [&](Vertex v) {
    json.list([&] {
      json.value(v).value(rounded(layout.at[v].x)).value(rounded(layout.at[v].y));
      panel.labels.empty() ? json.value(nullptr) : json.value(std::to_string(panel.labels[v]));
      json.value(panel.network.is_leaf(v)).value(printable(panel.network.name(v)));
    });
  });
}

void write_facts_json(const Panel& panel, JsonWriter& json) {
  const Network& network = panel.network;
  std::string size = counted(network.leaf_count(), "leaf", "leaves");
  if (!network.is_tree()) {
    size += ", " + counted(network.reticulation_count(), "reticulation") + ", level " +
            std::to_string(level(network));
  }
  // Without labels, some leaf may lack the name that the classes need.
  const auto classes = panel.labels.empty() ? std::vector<NetworkClass>() : network_classes();
  json.text("title", panel.title).text("size", size);
  json.member("classes").list(classes, [&](NetworkClass which) {
    const std::optional<Witness> witness = why_not(network, which);
    json.list([&] {
      json.value(class_name(which));
      witness ? json.value(witness->text) : json.value(nullptr);
    });
  });
}

void write_block_json(const View& view, std::size_t i, JsonWriter& json) {
  json.value(std::to_string(view.block_labels[i])).value(view.partition.count(i).decimal());
  json.list(view.partition.block(i), [&](Label element) { json.value(std::to_string(element)); });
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
                        const Picture& svg, double print_width) {
  std::string out;
  JsonWriter json(out, "page");
  json.integer("number", record.number)
      .text("caption", svg.caption)
      .text("file", printable(os::to_text(os::to_path(record.place.file).filename())))
      .text("remark", view.remark)
      .text("svg", svg_file(sheet_of({&svg, 1}, print_width, false)));
  json.member("panels").list([&] {
    for (std::size_t i = 0; i < layouts.size(); ++i)
      json.object([&] { write_panel_json(view.panels[i], layouts[i], json); });
  });
  json.member("facts").list(view.panels, [&](const Panel& panel) {
    json.object([&] { write_facts_json(panel, json); });
  });
  json.member("blocks").list([&] {
    for (std::size_t i = 0; i < view.partition.size(); ++i)
      json.list([&] { write_block_json(view, i, json); });
  });
  json.close();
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
