#pragma once

#include <nanobind/stl/filesystem.h>

#include "mulfold/system/path.hpp"

namespace mulfold::python {

/// A `str` or an `os.PathLike`, as the library spells paths.
struct Path : std::string {};

}  // namespace mulfold::python

template <>
struct nanobind::detail::type_caster<mulfold::python::Path> {
  using Native = make_caster<std::filesystem::path>;
  NB_TYPE_CASTER(mulfold::python::Path, Native::Name)

  bool from_python(handle source, std::uint32_t flags, cleanup_list* cleanup) noexcept {
    Native native;
    if (!native.from_python(source, flags, cleanup)) return false;
    value.assign(mulfold::os::to_text(native.value));
    return true;
  }

  static handle from_cpp(const Value& path, rv_policy policy, cleanup_list* cleanup) noexcept {
    return Native::from_cpp(mulfold::os::to_path(path), policy, cleanup);
  }
};
