#include "mulfold/generate/uniform.hpp"

#include "generate/recurrence.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {

UniformSampler::UniformSampler(Family family, const SearchOptions& options, Notes* notes) {
  if (auto* networks = std::get_if<NetworkFamily>(&family); networks && !networks->interior) {
    networks->binary = true;
  }
  validate(family);
  if (options.shard.count != 1) throw Error("a uniform sample is of a whole family, not a shard");
  std::unique_ptr<Recurrence> recurrence = recurrence_for(family);
  if (!recurrence) {
    throw Error(
        "the only classes with a uniform sampler are binary networks that are trees, tree-child, "
        "orchard or stack-free; draw from a wider family and keep your class with " +
        spell::verb("filter") + ", which leaves the chances equal");
  }
  require_within_reach(recurrence->cost_of_tables(), options.force, "ask for smaller sizes", notes);
  if (!recurrence->make_tables(report_to(options.progress))) {
    throw Error("there is nothing to draw: no member has these sizes");
  }
  recurrence_ = std::move(recurrence);
}

Network UniformSampler::sample(Seed seed) const {
  for (RandomDice dice(seed);; allow_interrupt()) {
    if (std::optional<Network> member = recurrence_->try_to_draw(dice)) return std::move(*member);
  }
}

}  // namespace mulfold
