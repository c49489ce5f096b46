// The library's list of rules, with those of the tests added.
#pragma once

#include <clr/model/detail/segments/range.hpp>
#include <clr/model/detail/segments/time.hpp>

#include "new_rules/rules.hpp"

namespace clr::detail::routing {

using RouteRules = RuleSet<TimeRule, RangeRule, new_rules::MostStops, new_rules::BarredVehicles,
                           new_rules::SecondLoad, new_rules::Pickups>;

}  // namespace clr::detail::routing
