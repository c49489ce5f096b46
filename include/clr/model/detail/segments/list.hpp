// The rules that a route must keep beside its vehicle's capacity.
#pragma once

#include <clr/model/detail/segments/range.hpp>
#include <clr/model/detail/segments/time.hpp>

namespace clr::detail::routing {

/// A new rule is listed here, and nowhere else.
using RouteRules = RuleSet<TimeRule, RangeRule>;

}  // namespace clr::detail::routing
