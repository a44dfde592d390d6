#include "calls.hpp"

#include <cerrno>
#include <utility>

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

void check_signals() {
  const nb::gil_scoped_acquire lock;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace

void translate_errors() {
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

void NoteLog::add(Notes notes, const Place* place) {
  for (Note& note : notes) {
    if (!note.topic.empty() && !topics_.insert(note.topic).second) continue;
    if (place != nullptr && !place->file.empty()) note.text = place->text() + ": " + note.text;
    waiting_.push_back(std::move(note));
  }
}

void NoteLog::report() {
  for (const Note& note : std::exchange(waiting_, {})) {
    if (note.kind == Note::Kind::hint) {
      nb::module_::import_("logging").attr("getLogger")("mulfold").attr("info")("%s", note.text);
    } else if (PyErr_WarnEx(error_class("MulfoldWarning").ptr(), note.text.c_str(), 1) != 0) {
      throw nb::python_error();
    }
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
