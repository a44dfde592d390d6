#pragma once

#include "calls.hpp"
#include "mulfold/core/result_table.hpp"

namespace mulfold::python {

/// A `mulfold.Table`. Needs the GIL.
[[nodiscard]] nb::object table_object(const ResultTable& table);

}  // namespace mulfold::python

template <>
struct nanobind::detail::type_caster<mulfold::ResultTable> {
  NB_TYPE_CASTER(mulfold::ResultTable, const_name("mulfold._table.Table"))

  static handle from_cpp(const mulfold::ResultTable& table, rv_policy /*policy*/,
                         cleanup_list* /*cleanup*/) noexcept {
    try {
      return mulfold::python::table_object(table).release();
    } catch (python_error& error) {
      error.restore();
    } catch (const std::exception&) {
      PyErr_NoMemory();
    }
    return {};
  }
};
