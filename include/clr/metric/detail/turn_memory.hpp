// Which of the arcs just driven decide where a vehicle may go next.
#pragma once

#include <algorithm>
#include <cassert>
#include <clr/core/number.hpp>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace clr::detail {

/// Recognises restricted runs of arcs within a drive, as Aho and Corasick's automaton recognises
/// words within a text. A state is the longest end of the drive that begins such a run.
class TurnMemory {
 public:
  /// The state of a vehicle whose past restricts nothing.
  static constexpr Index blank = no_index;

  explicit TurnMemory(std::size_t arc_count) : state_of_arc_(arc_count, blank) {}

  /// No vehicle may drive all of these arcs in a row. Requires at least two.
  void forbid(std::span<const Index> run) {
    assert(run.size() >= 2);
    steps_[key(remember(run.first(run.size() - 1)), run.back())].forbidden = true;
  }

  /// After the first arc, a vehicle must follow the others, or another required run. An entry of
  /// `no_index` ends the run in an arc that does not exist.
  void require(std::span<const Index> run) {
    Index state = blank;
    for (std::size_t k = 0; k + 1 < run.size() && run[k] != no_index; ++k) {
      state = extend(state, run[k]);
      states_[state].has_requirement = true;
      steps_[key(state, run[k + 1])].required = true;
    }
  }

  /// Gives the run a state, and returns it.
  Index remember(std::span<const Index> run) {
    Index state = blank;
    for (const Index arc : run) state = extend(state, arc);
    return state;
  }

  /// To be called after the last run, and before the questions below.
  void finish() {
    std::vector<Index> order = index_range(0, states_.size());
    std::sort(order.begin(), order.end(),
              [&](Index a, Index b) { return states_[a].length < states_[b].length; });
    for (const Index s : order) {
      State& state = states_[s];
      if (state.before != blank) state.shorter = after(states_[state.before].shorter, state.arc);
    }
  }

  Index state_count() const { return static_cast<Index>(states_.size()); }
  Index last_arc(Index state) const { return states_[state].arc; }

  bool allows(Index state, Index arc) const {
    for (; state != blank; state = states_[state].shorter) {
      const Step step = step_of(state, arc);
      if (step.forbidden || (states_[state].has_requirement && !step.required)) return false;
    }
    return true;
  }

  Index after(Index state, Index arc) const {
    for (; state != blank; state = states_[state].shorter) {
      if (const Index next = step_of(state, arc).next; next != blank) return next;
    }
    return state_of_arc_[arc];
  }

 private:
  struct State {
    Index before;  // The state without the last arc.
    Index arc;
    Index length;
    Index shorter = blank;  // The longest proper end of the run that is a state too.
    bool has_requirement = false;
  };
  struct Step {
    Index next = blank;
    bool forbidden = false;
    bool required = false;
  };

  static std::uint64_t key(Index state, Index arc) { return (std::uint64_t{state} << 32U) | arc; }

  Step step_of(Index state, Index arc) const {
    const auto step = steps_.find(key(state, arc));
    return step == steps_.end() ? Step{} : step->second;
  }

  Index extend(Index state, Index arc) {
    Index& next = state == blank ? state_of_arc_[arc] : steps_[key(state, arc)].next;
    if (next == blank) {
      next = state_count();
      states_.push_back({state, arc, state == blank ? 1 : states_[state].length + 1});
    }
    return next;
  }

  std::vector<State> states_;
  std::vector<Index> state_of_arc_;
  std::unordered_map<std::uint64_t, Step> steps_;
};

}  // namespace clr::detail
