#pragma once

#include <boost/multiprecision/cpp_int.hpp>

namespace mulfold {

/// Path counts grow exponentially with depth. Public headers give them as decimal text.
using BigInt = boost::multiprecision::cpp_int;

}  // namespace mulfold
