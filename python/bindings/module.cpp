#include "calls.hpp"
#include "mulfold/core/version.hpp"

NB_MODULE(_core, module) {
  using namespace mulfold::python;
  // A code can hold a key function, and through it the globals that hold the code.
  nb::set_leak_warnings(false);
  translate_errors();
  module.attr("version") = mulfold::version;
  bind_network(module);
  bind_files(module);
  bind_folding(module);
  bind_codes(module);
  bind_classes(module);
  bind_comparing(module);
  bind_arrays(module);
  bind_generating(module);
  bind_drawing(module);
}
