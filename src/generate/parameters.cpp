#include "generate/parameters.hpp"

#include <algorithm>
#include <cmath>

#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

// An estimate deserves one digit.
std::string roughly(double value) {
  const auto exponent = static_cast<int>(std::log10(std::min(value, 1e300)));
  if (exponent > 5) return "10^" + std::to_string(exponent);
  const double unit = std::pow(10, exponent);
  return std::to_string(std::lround(std::round(value / unit) * unit));
}

std::string rough_duration(double seconds) {
  constexpr double minute = 60, hour = 60 * minute, day = 24 * hour, year = 365 * day;
  if (seconds < 2 * minute) return roughly(seconds) + " seconds";
  if (seconds < 2 * hour) return roughly(seconds / minute) + " minutes";
  if (seconds < 2 * day) return roughly(seconds / hour) + " hours";
  return seconds < 2 * year ? roughly(seconds / day) + " days" : roughly(seconds / year) + " years";
}

}  // namespace

void require_number_of(std::string_view what, std::uint64_t value, std::uint64_t least,
                       std::uint64_t most) {
  if (value >= least && value <= most) return;
  throw Error("the number of " + std::string(what) + " must be from " + std::to_string(least) +
              " to " + std::to_string(most) + ", not " + std::to_string(value));
}

void require_up_to(std::string_view what, double value, unsigned most) {
  if (value >= 0 && value <= most) return;
  throw Error("the " + std::string(what) + " must be from 0 to " + std::to_string(most));
}

void require_within_reach(const Cost& cost, bool force, std::string_view advice, Notes* notes) {
  const auto refuse = [&](const std::string& reason) {
    if (force) return;
    throw Error(reason + "; " + std::string(advice) + ", or start anyway with " +
                spell::flag("force"));
  };
  if (cost.steps > 1e13) {
    refuse("this takes some " + roughly(cost.steps) + " steps or more, and would not finish");
  }
  const std::string memory = cost.bytes < 1e9 ? "" : roughly(cost.bytes / 1e9) + " GB of memory";
  if (cost.bytes > 4e9) refuse("this needs some " + memory + " or more");
  if (cost.seconds < 10 && memory.empty()) return;
  add_warning(notes, "long run",
              "this may take some " + rough_duration(std::max(cost.seconds, 2.0)) + " on one core" +
                  (memory.empty() ? "" : ", and " + memory));
}

std::shared_ptr<const Names> numbered_names(std::string_view prefix, std::size_t count) {
  NameTable table;
  table.reserve(count, count * (prefix.size() + std::to_string(count).size()));
  for (std::size_t i = 1; i <= count; ++i) table.intern(std::string(prefix) + std::to_string(i));
  return table.release();
}

}  // namespace mulfold
