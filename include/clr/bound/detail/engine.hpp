// The whole proof on a model: the relaxations that fit the budget, then the exact method.
#pragma once

#include <clr/bound/detail/edges/edge_bound.hpp>
#include <clr/bound/detail/exact/branching.hpp>
#include <clr/bound/detail/findings.hpp>
#include <clr/bound/detail/pricing/ng_pricing.hpp>
#include <clr/bound/detail/relax.hpp>

namespace clr::detail::routing::bound {

/// Requires that the arguments outlive it. Its members throw Cancelled if stopped.
class Engine {
 public:
  Engine(const Model& model, const Goal& goal, Budget& budget, Findings& findings)
      : relaxation_(relax(model, goal.typical_cost)),
        goal_(goal),
        budget_(budget),
        findings_(findings),
        distances_(relaxation_) {}

  void run() {
    using namespace tuned::method;
    const Model& model = *relaxation_.model;
    if (!relaxation_.may_have_routes()) {
      bound_without_routes();
      return;
    }
    const double pairs = Distances::pair_count(relaxation_);
    const bool needs_paths = relaxation_.splittable && !model.metric.obeys_triangle_inequality;
    if (needs_paths && pairs * relaxation_.customer_count() > steps_left(budget_)) return;
    const bool suits_routes = pairs <= most_tabulated && affordable_grid();
    if (!suits_routes && !needs_paths && least_edge_steps(relaxation_) > steps_left(budget_))
      return;
    const bool scans_all_pairs = relaxation_.index.cells.empty();
    if (suits_routes || needs_paths || (pairs <= most_tabulated && scans_all_pairs)) {
      distances_.tabulate(budget_);
    }
    if (needs_paths) {
      distances_.shorten(budget_);
      relaxation_.index.cells.clear();
    }
    // Edges come first even where routes will do better: they give a fair bound at once, and show
    // how fast the machine is.
    EdgeBound edges(relaxation_, distances_, budget_);
    const auto proven = [&](double bound) { return note(bound, edges.openness()); };
    const bool has_long_routes = mean_stops() > long_route;
    if (suits_routes && (!is_small() || has_long_routes)) {
      const double share = has_long_routes ? edge_share_for_long_routes : edge_share;
      edges.climb(budget_.used() + share, proven);
    }
    if (findings_.bound >= goal_.enough) return;
    if (const auto grid = suits_routes ? affordable_grid() : std::nullopt) {
      use_routes(*grid);
    } else {
      edges.climb(1, proven);
    }
  }

 private:
  bool is_small() const { return relaxation_.customer_count() <= most_for_exact; }
  double mean_stops() const {
    return relaxation_.customer_count() / std::max(1.0, relaxation_.total_load());
  }

  // Every need pays its prize, and the cheapest depots make up the least number.
  void bound_without_routes() {
    SafeSum sum;
    for (const double prize : relaxation_.prizes) sum += prize < infinity ? prize : 0;
    sum += relaxation_.scaled(relaxation_.model->resources().opening_cost({}));
    note(sum.value(), {});
  }

  // What one exact pricing may take, if the budget is to hold enough of them.
  double steps_for_a_pricing() const {
    using namespace tuned::method;
    if (relaxation_.depot_count() == 1) return steps_left(budget_) / pricings_for_one_depot;
    const double pricings = least_pricings + pricings_shared_by_depots / relaxation_.depot_count() +
                            pricings_per_stop * excess(mean_stops(), stops_without_more_pricings);
    return steps_left_on_all_threads(budget_) / pricings;
  }

  // The finest useful grid on which the budget allows enough pricings, if it is fine enough.
  std::optional<LoadGrid> affordable_grid() const {
    using namespace tuned::method;
    const double links = 1.0 * relaxation_.customer_count() * relaxation_.depot_count();
    if (relaxation_.splittable || links > most_links) return std::nullopt;
    const double setting_up = pricing_steps(relaxation_, 0);
    const double per_level = pricing_steps(relaxation_, 1) - setting_up;
    const double levels = (steps_for_a_pricing() - setting_up) / per_level;
    const double exact = relaxation_.load_steps;
    if (levels < std::min(exact, least_levels_per_stop * mean_stops())) return std::nullopt;
    const double wanted = exact <= exact_levels_per_stop * mean_stops()
                              ? exact
                              : std::min(levels_per_stop * mean_stops(), most_levels);
    LoadGrid grid = make_load_grid(relaxation_, std::min(levels, wanted));
    // Light customers weigh 1 each, which can make far more levels than were asked for.
    if (grid.capacity > 2 * levels + 1) return std::nullopt;
    return grid;
  }

  void use_routes(const LoadGrid& grid) {
    using namespace tuned::master;
    NgPricing pricing(relaxation_, distances_, grid, tuned::pricing::ng_size);
    Master master(relaxation_, distances_, pricing.weights());
    const Index rounds = std::min(spare_rounds + relaxation_.customer_count(),
                                  is_small() ? most_rounds_if_exact : most_rounds);
    std::vector<double> values =
        generate_columns(master, pricing, static_cast<int>(rounds), budget_,
                         [&](double bound) { return note(bound, master.openness()); });
    const double latest =
        is_small() ? tuned::method::branch_before_if_exact : tuned::method::branch_before;
    if (findings_.bound < goal_.enough && budget_.used() <= latest) {
      branch(pricing, std::move(master), std::move(values));
    }
  }

  void branch(NgPricing& pricing, Master root, std::vector<double> values) {
    constexpr double rounding_of_a_sum = 1e-14;
    const std::vector<double> openness = root.openness();
    const auto proven = [&](double bound) { return note(bound, openness); };
    const double known = goal_.known_cost;
    const bool is_whole = are_whole_up_to(known);
    const double to_beat = is_whole ? std::ceil(known) : known;
    Incumbent incumbent{.cost = (to_beat - relaxation_.fixed_cost) / relaxation_.unit,
                        .grain = is_whole ? 1 / relaxation_.unit : 0};
    try {
      Branching branching(relaxation_, distances_, pricing, incumbent, budget_);
      if (branching.run(std::move(root), std::move(values), proven) && known < infinity) {
        findings_.optimum = incumbent.is_new ? relaxation_.unscaled(incumbent.cost) : known;
        findings_.rounding = is_whole ? 0 : rounding_of_a_sum;
        proven(incumbent.cost);
      }
    } catch (const Cancelled&) {
      // A better solution is still worth having.
    }
    if (!incumbent.is_new) return;
    for (Route& route : incumbent.routes) {
      for (Index& stop : route.stops) stop = relaxation_.stops[stop];
    }
    findings_.routes = std::move(incumbent.routes);
  }

  // Whether every solution up to this cost costs a whole number that sums keep exact.
  bool are_whole_up_to(double cost) const {
    return relaxation_.model->has_whole_costs && distances_.are_whole() && cost < exact_wholes;
  }

  // Takes a bound of the relaxation, and returns whether the goal is reached.
  bool note(double value, const std::vector<double>& openness) {
    if (!(value < infinity)) return true;  // It has no solution, and no number says so.
    double bound = relaxation_.bound_of_model(value);
    if (are_whole_up_to(bound)) bound = std::ceil(bound);
    if (bound > findings_.bound) {
      findings_.bound = bound;
      findings_.openness = openness;
      budget_.monitor().record_bound(bound);
    }
    return findings_.bound >= goal_.enough;
  }

  Relaxation relaxation_;
  const Goal& goal_;
  Budget& budget_;
  Findings& findings_;
  Distances distances_;
};

/// Raises `findings` for as long as the budget lasts. It is a template only so that a program can
/// declare it `extern`, and compile it once.
template <class = void>
void prove(const Model& model, const Goal& goal, Budget& budget, Findings& findings) {
  try {
    Engine(model, goal, budget, findings).run();
  } catch (const Cancelled&) {
    // What is proven stands.
  }
}

}  // namespace clr::detail::routing::bound
