// What goes into one pass of the search over a model, and what comes out.
#pragma once

#include <clr/model/detail/route.hpp>
#include <clr/search/detail/iterations.hpp>
#include <span>

namespace clr::detail::routing::search {

/// Routes of a model. If they are not feasible, they show what is still broken.
struct Candidate {
  Routes routes{};
  bool feasible = false;
};

struct Pass {
  std::uint64_t seed = 1;
  std::vector<DepotSet> depot_sets{};  ///< Worth trying, best first.
  bool polishes = false;  ///< Whether its start comes from another pass, and is nearly as good.
};

/// A budget without iterations allows only a repair.
inline bool allows_search(const Budget& budget) { return budget.quota().work > 0; }

}  // namespace clr::detail::routing::search
