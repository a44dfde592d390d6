#include "calls.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/core/version.hpp"

NB_MODULE(_core, module) {
  using namespace mulfold::python;
  // A code can hold a key function, and through it the globals that hold the code.
  nb::set_leak_warnings(false);
  translate_errors();
  module.attr("version") = mulfold::version;
  module.def("nearest_word", mulfold::spell::nearest, "typed"_a, "words"_a,
             "The word that was meant, or an empty one.");
  bind_network(module);
  bind_reading(module);
  bind_writing(module);
  bind_folding(module);
  bind_codes(module);
  bind_classes(module);
  bind_comparing(module);
  bind_inferring(module);
  bind_events(module);
  bind_arrays(module);
  bind_generating(module);
  bind_drawing(module);
}
