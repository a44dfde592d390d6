#include "trees.hpp"

#include "mulfold/codes/brauer.hpp"
#include "mulfold/display/display.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

Step<std::vector<Record>> display_step(bool major, std::uint64_t max_size) {
  return [options = DisplayOptions{major, max_size}](const Record& record, Notes* notes) {
    std::vector<Record> trees;
    each_displayed_tree(
        record, [&](Record tree) { trees.push_back(std::move(tree)); }, options, notes);
    return trees;
  };
}

Record multiply_trees(GivenNetwork left, GivenNetwork right, GivenNetwork sandwich) {
  return unlocked([a = left.record(), b = right.record(), between = sandwich.record()](Notes*) {
    return Record{brauer_product(a.network, b.network, between.network)};
  });
}

}  // namespace

void bind_trees(nb::module_& module) {
  def_for_each(module, "display", display_step,
               "A list of the distinct trees that it displays, the major tree first.\n\n"
               "With `major`, the list holds only that one. `max_size` limits the vertices that "
               "the others take.",
               nb::kw_only(), "major"_a = false, "max_size"_a = DisplayOptions().max_size);
  module.def("brauer", multiply_trees, "left"_a, "right"_a, "sandwich"_a,
             "The Brauer product of two binary trees, relative to a third with the same leaves.");
}

}  // namespace mulfold::python
