// Facility location in which a client may pay a penalty instead of being served.
#pragma once

#include <array>
#include <clr/ufl/scaled_jms.hpp>
#include <optional>
#include <span>
#include <vector>

namespace clr {
namespace detail {

/// Throws InvalidInput unless each customer has a number that is not negative.
inline void check_penalties(std::span<const double> values, Index customers, const char* name) {
  if (values.size() != customers) {
    throw InvalidInput(message("there are ", customers, " customers, but the list of each one's ",
                               name, " has ", values.size(), " entries"));
  }
  for (Index v = 0; v < customers; ++v) {
    if (values[v] == infinity || is_valid_cost(values[v])) continue;
    throw InvalidInput(wording("customer ", mention::customer(v), " has ", name, " ", values[v],
                               "; it must be from 0 to 1e150, or unlimited"));
  }
}

}  // namespace detail

namespace ufl {

/// `solver(problem, penalties)` returns the facilities to open, if client j pays the lesser of its
/// connection cost and `penalties[j]`. It may take an Execution as well. Its optional members are
/// those of a Solver, and in its Factors the penalties paid count as connection cost.
template <class S, class I>
concept PenaltySolver =
    requires(const S& solver, const Problem<I>& problem, std::span<const double> penalties) {
      { solver(problem, penalties) } -> std::convertible_to<std::vector<Index>>;
    };

/// ScaledJms in which no client offers more than its penalty. The factors are the same; see
/// docs/variant_proofs.md. A PenaltySolver.
struct PenalisedJms {
  std::optional<double> delta{};  ///< As for ScaledJms.

  std::array<Factors, 1> factors(Use use) const { return ScaledJms{delta}.factors(use); }
  static constexpr double alpha(Use use) { return ScaledJms::alpha(use); }

  /// Requires a penalty for each client, `unlimited` if it must be served; throws InvalidInput
  /// otherwise. It may open nothing. Takes about the time of ScaledJms.
  template <AnyInstance I>
  std::vector<Index> operator()(const Problem<I>& problem, std::span<const double> penalties,
                                const Execution& execution = {}) const {
    detail::check_penalties(penalties, problem.client_count(), "penalty");
    const double scale = ScaledJms{delta}.delta_for(problem.use());
    const auto& clients = detail_clients(problem);
    if (clients.size() == 0) return {};
    std::vector<double> caps(clients.size());
    for (Index j = 0; j < clients.size(); ++j) {
      caps[j] = penalties[clients.vertices()[j] - problem.facility_count()] / clients.weight(j);
    }
    std::vector<double> costs(problem.facility_count());
    for (Index i = 0; i < costs.size(); ++i) costs[i] = scale * problem.opening_cost(i);
    std::vector<Index> open =
        detail::lazy_ascent(clients, costs, detail::AscentRule::exchange, execution, caps).open;
    std::sort(open.begin(), open.end());
    return detail::augment(problem, std::move(open), execution, caps);
  }
};

}  // namespace ufl
}  // namespace clr
