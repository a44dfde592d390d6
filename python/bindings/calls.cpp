#include "calls.hpp"

#include <algorithm>
#include <cerrno>
#include <utility>

#include "mulfold/core/spelling.hpp"

namespace mulfold::python {
namespace {

nb::object error_class(const char* name) {
  return nb::module_::import_("mulfold.errors").attr(name);
}

void set_error(const char* name, const Error& error, int number = 0) {
  const nb::object type = error_class(name);
  const nb::object raised = type(nb::bytes(error.what()).attr("decode")("utf-8", "replace"));
  if (number != 0) raised.attr("errno") = number;
  PyErr_SetObject(type.ptr(), raised.ptr());
}

std::string keyword(std::string_view option, std::string_view value) {
  // `infer` has an outgroup of its own, which it names with a value.
  const bool is_of_reading = option == "species" || option == "map" || option == "species-list" ||
                             (option == "outgroup" && value.empty()) || option == "max-record-size";
  std::string text(option == "for"                      ? "for_program"
                   : option == "class"                  ? "classes"
                   : option == "as" || option == "from" ? "kind"
                                                        : option);
  std::ranges::replace(text, '-', '_');
  const std::string quote = !value.empty() && value[0] >= 'a' && value[0] <= 'z' ? "'" : "";
  if (!value.empty() || is_of_reading)
    text += '=' + quote + std::string(value.empty() ? "..." : value) + quote;
  return is_of_reading ? "read(" + text + ')' : text;
}

void check_signals() {
  const nb::gil_scoped_acquire lock;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace

void translate_errors() {
  spell::use({keyword, [](std::string_view flag) { return keyword(flag, "True"); },
              [](std::string_view verb) { return std::string(verb) + "()"; }});
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const FileError& error) {
      set_error(error.number() == ENOENT ? "MissingFileError" : "FileError", error, error.number());
    } catch (const InputError& error) {
      set_error("InputError", error);
    } catch (const Error& error) {
      set_error("Error", error);
    }
  });
}

void NoteLog::add(const Note& note) {
  if (note.topic.empty() || topics_.insert(note.topic).second) waiting_.push_back(note);
}

void NoteLog::report(const Notes& more, bool shown) {
  for (const Note& note : more) add(note);
  for (const Note& note : std::exchange(waiting_, {})) {
    const std::string text = (note.place.file.empty() ? "" : note.place.text() + ": ") + note.text;
    const char* kind = note.kind == Note::Kind::warning ? "warning" : shown ? "shown" : "hint";
    nb::module_::import_("mulfold._messages").attr("tell")(kind, note.topic, text);
  }
}

Unlocked::SignalsChecked::SignalsChecked() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

Unlocked::Unlocked() : check_(check_signals) {}

InUse::InUse(bool& flag) : flag_(flag) {
  if (std::exchange(flag, true)) throw Error("this iterator is already running");
}

nb::int_ big_integer(const std::string& digits) {
  return nb::int_(nb::module_::import_("decimal").attr("Decimal")(digits));
}

}  // namespace mulfold::python
