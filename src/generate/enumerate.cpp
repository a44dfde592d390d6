#include "mulfold/generate/enumerate.hpp"

#include "generate/plan.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {

struct Enumeration::State {
  State(const Family& family, const SearchOptions& options, Notes* notes)
      : plan(family, options, true, notes), walk(plan.new_walk()), progress(options.progress) {}

  Plan plan;
  Walk walk;
  Progress progress;
  std::uint64_t objects = 0;
  std::uint64_t members = 0;
  std::vector<Network> ready;
  std::size_t taken = 0;
};

Enumeration::Enumeration(const Family& family, const SearchOptions& options, Notes* notes)
    : state_(std::make_unique<State>(family, options, notes)) {}

Enumeration::Enumeration(Enumeration&&) noexcept = default;
Enumeration& Enumeration::operator=(Enumeration&&) noexcept = default;
Enumeration::~Enumeration() = default;

std::optional<Network> Enumeration::next() {
  State& state = *state_;
  while (state.taken == state.ready.size()) {
    allow_interrupt();
    if (state.progress) state.progress(state.members, share_done());
    const Chunk chunk = next_chunk();
    if (!chunk) return {};
    state.ready = chunk();
    state.taken = 0;
  }
  ++state.members;
  return std::move(state.ready[state.taken++]);
}

Enumeration::Chunk Enumeration::next_chunk() {
  Walk& walk = state_->walk;
  if (walk.is_done()) return nullptr;
  std::vector<std::uint64_t> choices;
  std::vector<std::size_t> starts = {0};
  for (int i = 0; i < 1024 && starts.size() < 256; ++i) {
    walk.advance(128, [&](std::span<const std::uint64_t> path) {
      choices.insert(choices.end(), path.begin(), path.end());
      starts.push_back(choices.size());
    });
  }
  state_->objects += starts.size() - 1;
  return [search = walk.search(), tests = state_->plan.tests(), choices = std::move(choices),
          starts = std::move(starts)] {
    std::vector<Network> members;
    for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
      Network network = search->build({choices.data() + starts[i], starts[i + 1] - starts[i]});
      if (is_in_all(network, tests)) members.push_back(std::move(network));
    }
    return members;
  };
}

double Enumeration::share_done() const {
  return state_->walk.is_done() ? 1 : state_->plan.share_done(state_->objects);
}

}  // namespace mulfold
