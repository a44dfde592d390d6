#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unordered_map.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <set>

#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"

// How a call leaves Python and comes back: the GIL, Ctrl-C, notes and errors.

namespace mulfold::python {

namespace nb = nanobind;
using nb::literals::operator""_a;

/// From now on errors are Python's, and messages spell options as keywords.
void translate_errors();

/// Keeps the first note on each topic, until Python can be told.
class NoteLog {
 public:
  void add(const Note& note);
  /// Warnings go to `warnings`, and hints to the logger, where Python shows them by default only
  /// if they are `shown`. Needs the GIL.
  void report(const Notes& more = {}, bool shown = false);

 private:
  std::set<std::string> topics_;
  Notes waiting_;
};

/// While it lives, other Python threads run, and Ctrl-C throws.
class Unlocked {
 public:
  Unlocked();

 private:
  /// Loops such as `list(reader)` never return to the interpreter, so each call looks for signals.
  struct SignalsChecked {
    SignalsChecked();
  } checked_;
  nb::gil_scoped_release release_;
  InterruptCheck check_;
};

/// Runs `work(Notes*)` without the GIL, and then reports its notes.
template <class Work>
auto unlocked(const Work& work, bool shows_hints = false) {
  Notes notes;
  auto result = [&] {
    const Unlocked scope;
    return work(&notes);
  }();
  NoteLog().report(notes, shows_hints);
  return result;
}

/// Keeps a second thread out of an iterator while the first has let go of the GIL.
class InUse {
 public:
  explicit InUse(bool& flag);
  InUse(const InUse&) = delete;
  InUse& operator=(const InUse&) = delete;
  ~InUse() { flag_ = false; }

 private:
  bool& flag_;
};

/// `int(digits)`, without Python's limit on their number.
[[nodiscard]] nb::int_ big_integer(const std::string& digits);

void bind_network(nb::module_& module);
void bind_reading(nb::module_& module);
void bind_writing(nb::module_& module);
void bind_folding(nb::module_& module);
void bind_codes(nb::module_& module);
void bind_classes(nb::module_& module);
void bind_comparing(nb::module_& module);
void bind_inferring(nb::module_& module);
void bind_events(nb::module_& module);
void bind_arrays(nb::module_& module);
void bind_generating(nb::module_& module);
void bind_drawing(nb::module_& module);

}  // namespace mulfold::python
