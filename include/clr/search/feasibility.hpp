// Quick proofs that the depot limits or the rules cannot be met.
#pragma once

#include <clr/model/detail/translate.hpp>
#include <clr/search/detail/repair/reach.hpp>
#include <clr/search/detail/repair/shortage.hpp>
#include <optional>
#include <string>

namespace clr {
namespace detail {

/// infeasibility_reason(), with its mentions.
inline std::optional<Wording> why_infeasible(const routing::Model& model) {
  if (auto reason = routing::search::shortage(model)) return reason;
  routing::search::Reach reach(model);
  return reach.proof(reach.suspects());
}

/// Throws Infeasible if there is such a reason.
template <AnyInstance I>
void refuse_if_infeasible(const I& instance) {
  if (auto reason = why_infeasible(routing::make_model(instance, 1))) {
    throw Infeasible(std::move(*reason));
  }
}

}  // namespace detail

/// Why no solution can meet the depot limits and the rules, if counting loads, routes or service
/// times shows it, or customers are out of reach. With split deliveries, no rules and no islands an
/// empty result means that a solution exists; otherwise that is at least bin packing, and stays
/// open.
///
/// O(n log n + m log m). Limits on a route's time or distance add one query of nearest_sources(),
/// and O(m) distances for each customer whom the nearest depot cannot serve.
template <AnyInstance I>
std::optional<std::string> infeasibility_reason(const I& instance) {
  const auto reason = detail::why_infeasible(detail::routing::make_model(instance, 1));
  if (!reason) return std::nullopt;
  return reason->text;
}

}  // namespace clr
