// The three forms in which the moves are compiled, so that a problem pays only for what it has.
#pragma once

namespace clr::detail::routing::search {

/// Each form includes the one before.
enum class Form {
  plain,     ///< One kind of vehicle, which serves every stop whole. Load is the only rule.
  flexible,  ///< Vehicle types, split deliveries, and stops that may be left out.
  ordered,   ///< The RouteRules, which may depend on the order of stops.
};

}  // namespace clr::detail::routing::search
