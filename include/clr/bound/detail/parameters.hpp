// Every tuned number of the bound, with its reason. None of them decides whether a bound holds: the
// margins for rounding stand beside the sums that they protect.
//
// A *step* is about a nanosecond of work. A *rate* is the length of a subgradient step, as a share
// of the price that it moves.
#pragma once

#include <array>
#include <clr/core/number.hpp>
#include <cstddef>

namespace clr::detail::routing::bound::tuned {

namespace work {
/// An effort of 1 is about a third of the search's default time, and some steps for each customer.
inline constexpr double default_steps = 2.2e8;
inline constexpr double default_steps_per_customer = 1.5e4;
inline constexpr double least_default_steps = 5e7;
/// No relaxation is of use in fewer.
inline constexpr double least_steps_per_customer = 8000;
/// The machine's speed is taken to be this for the first moments, and then measured.
inline constexpr double steps_per_second = 1e9;
inline constexpr double seconds_assumed = 0.02;
/// A plan leaves room for a last pricing that takes longer than expected.
inline constexpr double planned_share_of_time = 0.85;
inline constexpr double steps_between_reports = 3e6;
/// Less work is done before a thread has started.
inline constexpr double steps_worth_a_thread = 5e5;
/// Further threads shorten the wait instead of adding work, as they do in the search.
inline constexpr unsigned most_threads_counted = 2;
/// Customers in one task, or between two looks at the clock.
inline constexpr Index block = 256;
}  // namespace work

/// How solve() shares a run between the bound and the search.
namespace share {
/// Of a time limit up to so many seconds. Beyond, the bound's time grows with the root.
inline constexpr double of_time = 0.16;
inline constexpr double linear_seconds = 10;
/// The bound must leave the search the last quarter of the time, whatever came before it.
inline constexpr double latest_end = 0.75;
/// Where rules are relaxed away or customers may be left out, more time gains little.
inline constexpr double factor_if_weak = 0.25;
/// The search has little left to gain on a small problem, and a gap to stop at needs a bound.
inline constexpr double factor_if_decisive = 3;
/// Some bound is worth this effort even without a search.
inline constexpr double least_effort = 0.25;
/// The exact method is fastest from a good solution. It gets this multiple of the default search
/// first if the caller has set a limit, and otherwise this; a gap to stop at gets the third.
inline constexpr double search_before_exact = 2;
inline constexpr double default_search_before_exact = 1.0 / 6;
inline constexpr double search_before_gap = 0.1;
/// That search takes at most these shares of the caller's limits.
inline constexpr double first_search_of_time = 0.2;
inline constexpr double first_search_of_iterations = 0.25;
/// Up to here a repair is quick enough to come before the bound.
inline constexpr Index most_for_quick_repair = 1000;
/// The depots that the relaxation opens further than these make two sets for the search to try.
inline constexpr std::array least_openness{0.2, 0.5};
/// The constructions and the quick bound end by this share of the time.
inline constexpr double constructions_end = 0.5;
}  // namespace share

namespace method {
/// Larger tables of distances take too long to fill, and 40 MB.
inline constexpr double most_tabulated = 5e6;
/// The bound from routes has a multiplier for each customer at each depot.
inline constexpr double most_links = 3e5;
/// Edges come first, for this share of the budget. They do better on routes with many stops.
inline constexpr double edge_share = 0.04;
inline constexpr double edge_share_for_long_routes = 0.1;
inline constexpr double long_route = 12;
/// The budget must hold so many exact pricings: with one depot, the first. With several, threads
/// share them and most look at only some customers: more, the fewer depots and the longer routes.
inline constexpr double pricings_for_one_depot = 12;
inline constexpr double least_pricings = 3;
inline constexpr double pricings_shared_by_depots = 24;
inline constexpr double stops_without_more_pricings = 10;
inline constexpr double pricings_per_stop = 0.5;
/// Levels of the load grid for each stop of a route. Below the least, rounding loses more than
/// routes gain over edges. A grid that is exact is taken up to the second, and else the third.
inline constexpr double least_levels_per_stop = 5;
inline constexpr double exact_levels_per_stop = 30;
inline constexpr double levels_per_stop = 60;
inline constexpr double most_levels = 2000;
/// A node takes a good part of what the root did, so branching starts only below this use.
inline constexpr double branch_before = 0.5;
inline constexpr double branch_before_if_exact = 0.9;
}  // namespace method

namespace knapsack {
/// How many partial sets of depots are kept: a few for a subgradient step, many for a proof.
inline constexpr std::size_t rough_width = 48;
inline constexpr std::size_t fine_width = 2048;
}  // namespace knapsack

namespace cuts {
/// A cut that is violated by less does not pay for its multiplier.
inline constexpr double least_violation = 0.08;
/// Sets grow from each customer, so the largest shrinks with their number.
inline constexpr Index separation_size = 100'000;
inline constexpr Index least_members = 30;
inline constexpr Index most_members = 120;
/// Cuts that overlap much say the same, and slow every pricing.
inline constexpr int most_new_at_customer = 3;
inline constexpr std::size_t most_at_customer = 24;
/// A cut goes after so many separations at less than this share of a typical price.
inline constexpr int most_idle = 2;
inline constexpr double negligible_price = 1e-3;
}  // namespace cuts

namespace master {
/// The dual has converged after a round for each customer and a few more, or at most these.
inline constexpr Index spare_rounds = 8;
inline constexpr Index most_rounds = 60;
inline constexpr Index most_rounds_if_exact = 40;
inline constexpr int steps_per_ascent = 40;
/// The first steps of an ascent are left out of its mean.
inline constexpr double unrecorded_share = 0.25;
/// The first solutions are too rough to cut, and cuts take a few rounds to find their prices.
inline constexpr int first_round_with_cuts = 8;
inline constexpr int rounds_per_separation = 3;
/// A column goes after so many ascents without a use.
inline constexpr Index most_idle = 5;
/// The highest rate falls to this share over a climb, which must end on short steps. The first is
/// divided by the stops of a route, as the pools foretell less of longer ones.
inline constexpr double highest_rate = 0.1;
inline constexpr double last_share_of_highest = 0.05;
inline constexpr double least_rate = 0.001;
/// The rate grows while the pools foretell pricing to within this share, and shrinks after a loss.
inline constexpr double well_foretold = 0.002;
inline constexpr double growth = 1.4;
inline constexpr double shrinkage = 0.6;
/// The prices of a whole route move by this share of a typical route's cost, times the rate.
inline constexpr double route_scale = 0.25;
/// Each kind of multiplier moves so many times as fast as that. At 0 it is switched off.
inline constexpr double link_speed = 1;
inline constexpr double supply_speed = 1;
inline constexpr double depot_routes_speed = 1;
inline constexpr double all_routes_speed = 1;
inline constexpr double cut_speed = 1.5;
inline constexpr double depot_count_speed = 4;
/// Exact pricings get a quarter of the work: this many times their own comes between two.
inline constexpr double work_between_proofs = 3;
/// None comes within so many rounds of the last, and a last round may take this much longer.
inline constexpr double rounds_before_last_proof = 3;
inline constexpr double round_overrun = 1.5;
}  // namespace master

namespace pricing {
/// The size of an ng-set, at most the bits of an NgMemory. More gain little.
inline constexpr Index ng_size = 8;
/// Heuristic pricing looks at the pool's customers, so many neighbours of each, and those that pay
/// for their part of the trip and this share of the way to their nearest neighbour.
inline constexpr std::size_t heuristic_neighbours = 2;
inline constexpr double detour_share = 0.5;
/// It extends only so many labels of each state.
inline constexpr Index heuristic_labels = 1;
/// Enumeration gives up beyond so many paths, at about 200 MB.
inline constexpr std::size_t most_paths = 3'000'000;
inline constexpr std::size_t paths_per_poll = 1024;
}  // namespace pricing

namespace branching {
/// Each open node holds a copy of the master.
inline constexpr std::size_t most_nodes = 400;
/// A node starts from its parent's duals.
inline constexpr int rounds_per_node = 12;
/// Below this gap, enumerating routes is quicker than branching on their number.
inline constexpr double gap_for_enumeration = 0.006;
/// A number of routes that is nearer to a whole one is not worth a branch.
inline constexpr double least_fraction = 0.1;
/// Ryan-Foster nodes get a few short ascents at falling rates, with cuts in the second.
inline constexpr std::array ascent_rates{0.02, 0.008, 0.0032};
inline constexpr std::size_t ascent_with_cuts = 1;
inline constexpr int steps_per_ascent = 30;
/// Then trying every cover gets about the work of one more ascent.
inline constexpr double steps_for_covers = 1e6;
}  // namespace branching

namespace edges {
inline constexpr int most_rounds = 40;
inline constexpr int first_round_with_cuts = 4;
/// An ascent gets this multiple of the work of a proof, within these numbers of steps. The first
/// gets the least, as the first list of edges is soon out of date.
inline constexpr double ascent_per_proof = 1.5;
inline constexpr double least_steps = 30;
inline constexpr double most_steps = 100;
/// An ascent is the last if less than this multiple of it is left. Fewer steps gain nothing.
inline constexpr double last_ascent = 1.6;
inline constexpr double useful_steps = 8;
inline constexpr double unrecorded_share = 0.5;
/// The rate falls geometrically over a climb.
inline constexpr double first_rate = 0.2;
inline constexpr double last_share_of_first = 0.03;
/// Each kind of multiplier moves so many times as fast. At 0 it is switched off.
inline constexpr double degree_speed = 1;
inline constexpr double potential_speed = 1;
inline constexpr double depot_potential_speed = 0.5;
inline constexpr double slope_speed = 0.05;
inline constexpr double cut_speed = 0.5;
inline constexpr double route_end_speed = 0.5;
inline constexpr double depot_count_speed = 4;
/// A degree's price starts at this share of the customer's mean edge, a little below its end's.
inline constexpr double first_degree_price = 0.4;
/// A customer's steps scale with its edges, this share of its load's trip, and this of the mean.
inline constexpr double trip_in_scale = 0.1;
inline constexpr double mean_in_scale = 0.3;
/// Each scan lists so many edges at each customer, and so many spokes beyond those that pay.
inline constexpr std::size_t listed_edges = 4;
inline constexpr std::size_t spare_spokes = 3;
/// The radial potential has so many linear pieces, whose slopes start here and stay below this.
inline constexpr std::size_t bands = 24;
inline constexpr double first_slope = 0.7;
inline constexpr double steepest_slope = 1.5;
}  // namespace edges

namespace depot_potentials {
/// They start from so many steps on a sample of the customers, within this share of the budget.
inline constexpr int steps = 200;
inline constexpr double share = 0.2;
inline constexpr double least_sample = 50;
inline constexpr double sample_per_depot = 4;
inline constexpr double spare_sample = 200;
/// Steps fall geometrically from this share of a typical spoke, to this share of the first.
inline constexpr double first_rate = 0.05;
inline constexpr double last_share_of_first = 0.02;
}  // namespace depot_potentials

/// Measured costs in steps, by which the work is planned without a clock.
namespace steps {
inline constexpr double quick_distance = 4;
inline constexpr double slow_distance = 20;
inline constexpr double floyd_warshall_pair = 0.5;
inline constexpr double depot_path_pair = 2;
inline constexpr double knapsack_depot = 30;
inline constexpr double knapsack_state = 12;
inline constexpr double cut_member = 20;
inline constexpr double cut_edge = 2;
inline constexpr double flow_edge = 60;
inline constexpr double master_row = 10;
inline constexpr double depot_dual = 50;
inline constexpr double column = 8;
inline constexpr double column_row = 0.45;
inline constexpr double link = 12;
inline constexpr double filter_per_evaluation = 8;
inline constexpr double pricing_node = 200;
inline constexpr double empty_state = 4;
inline constexpr double state = 55;
inline constexpr double far_arc = 0.06;
inline constexpr double label = 30;
inline constexpr double concatenation = 100;
inline constexpr double concatenated_pair = 4;
inline constexpr double traced_stop = 40;
/// Of a state and a far arc before the labelling, when it is not known how many are reached.
inline constexpr double expected_state = 110;
inline constexpr double expected_far_arc = 0.03;
inline constexpr double enumerated_arc = 4;
inline constexpr double enumerated_path = 150;
inline constexpr double cover_node = 150;
inline constexpr double cover_option = 150;
inline constexpr double cover_candidate = 2;
inline constexpr double cover_fitting = 20;
inline constexpr double scanned_pair = 4;
inline constexpr double scanned_cell = 25;
inline constexpr double scan_of_cells = 3000;
inline constexpr double tree_customer = 1000;
inline constexpr double sorted_edge = 60;
inline constexpr double span = 2000;
inline constexpr double spanned_edge = 14;
inline constexpr double spoke = 4;
inline constexpr double sampled_spoke = 0.8;
inline constexpr double edge_dual_customer = 35;
}  // namespace steps

namespace quick {
/// The forest lines and the radial lines, by their slopes. See docs/bounds.md.
inline constexpr std::array forest_slopes{0.0, 0.5, 1.0};
inline constexpr double steep_radial_slope = 2;
inline constexpr std::array flat_radial_slopes{0.5, 0.0};
/// The radial duals are polished by so many steps where the table of all pairs is small.
inline constexpr std::size_t most_polished_pairs = 50'000;
inline constexpr int polishing_steps = 40;
/// Their rate falls geometrically, to this share of the first.
inline constexpr double first_rate = 0.5;
inline constexpr double last_share_of_first = 0.05;
/// With up to so many pairs, the bound from edges gets this multiple of the least that is of use.
inline constexpr double most_edge_pairs = 1.5e6;
inline constexpr double edge_work = 1.5;
/// Fewer customers get the work of so many, which takes no time to speak of.
inline constexpr double least_customers = 20;
}  // namespace quick

}  // namespace clr::detail::routing::bound::tuned
