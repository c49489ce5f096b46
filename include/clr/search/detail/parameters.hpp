// Every tuned number of the search, with its reason. bench/ablation.py measures any of them.
//
// Temperatures are multiples of typical_leg(). An *effort* is a number of iterations for each stop.
// A *share* of moves or runs is a probability.
#pragma once

#include <array>
#include <clr/core/number.hpp>
#include <cstddef>

namespace clr::detail::routing::search::tuned {

namespace work {
/// Of one thread on a plain problem. It turns a time limit into a plan.
inline constexpr double iterations_per_second = 5e5;
/// An iteration with route rules or groups takes about this many times as long.
inline constexpr double slow_iteration = 3;
/// The parts that try no moves count elementary steps, and so many take as long as an iteration.
inline constexpr double steps_per_iteration = 1200;
/// Translating back and validating again take a few times as long as the way in.
inline constexpr double time_out_per_time_in = 3;
/// Items between two looks at the clock, in loops whose items take about a microsecond.
inline constexpr std::size_t items_per_poll = 1024;
}  // namespace work

namespace region {
/// The most stops and depots that are searched as one. Its table of 10 MB still suits the cache.
inline constexpr std::size_t largest = 1100;
/// Enough to find a few routes near each stop.
inline constexpr Index neighbours = 48;
/// Where routes are likely to be long, or neighbours to be left out.
inline constexpr Index more_neighbours = 64;
inline constexpr Index stops_for_more_neighbours = 400;
/// A stop's neighbours nearly always lie within these multiples of the last stop's radius.
inline constexpr std::array radius_guesses{1.15, 1.6, infinity};
/// Rows of a table between two looks at the clock.
inline constexpr std::size_t rows_per_poll = 128;
/// Without routes, a typical leg is this share of the way to a stop's last neighbour.
inline constexpr double leg_per_radius = 0.25;
/// Parts of deliveries make finer moves, which need lower temperatures.
inline constexpr double split_temperature = 0.5;
}  // namespace region

namespace annealing {
/// Iterations between two updates of the temperature and the penalties.
inline constexpr std::uint64_t batch = 32;
/// Batches between two fresh sums of the cost, which keep rounding errors from piling up.
inline constexpr std::uint64_t batches_per_sum = 32;
/// A cost that falls by this factor, as when a huge leg goes, has too few digits left.
inline constexpr double drop_that_loses_digits = 1000;
/// The routes of the hot half of a run are not worth recombining.
inline constexpr double first_sample = 0.5;
/// Samples that are closer, as a share of the run, repeat each other.
inline constexpr double between_samples = 0.004;
}  // namespace annealing

namespace moves {
/// Of all moves, those of whole routes. The others ruin and recreate.
inline constexpr double route_share = 0.15;
/// Of those. The rest, and those that do not apply, exchange the ends of routes.
inline constexpr double reroot_share = 1.0 / 16;
inline constexpr double swap_vehicles_share = 3.0 / 16;
/// A new leg to a farther neighbour than this is hardly ever accepted.
inline constexpr std::size_t linked_neighbours = 10;
/// Of many depots, a move takes the nearest in a sample of one in so many.
inline constexpr std::size_t depots_per_sample = 8;
}  // namespace moves

namespace penalty {
/// At first, in typical legs for a mean demand: an overload costs a few detours.
inline constexpr double first_for_vehicles = 3;
inline constexpr double first_for_depots = 2;
/// At first, in the cost of driving for as long as the violation.
inline constexpr double first_for_rules = 3;
/// A lower one would take too long to climb back.
inline constexpr double least = 0.05;
/// The most outweighs any detour, and is at least this many times any depot, vehicle or prize.
inline constexpr double most = 1e9;
inline constexpr double most_per_fee = 1e5;
/// A strict run starts this far below the most, to have room to rise.
inline constexpr double strict = 1e-3;
/// The share of the time for which each kind of limit should hold.
inline constexpr double vehicles_hold = 0.7;
inline constexpr double depots_hold = 0.5;
inline constexpr double rules_hold = 0.6;
/// Changing penalties stir the routes as a higher temperature does. So their rates of change add
/// up to only this much over a run, within the two limits for one batch.
inline constexpr double change_per_run = 30;
inline constexpr double slowest_change = 0.005;
inline constexpr double fastest_change = 0.2;
/// A run that only seeks feasibility need not be so gentle.
inline constexpr double change_in_repair = 0.05;
/// A run with nothing feasible by this share of its budget raises them quickly.
inline constexpr double hurry_after = 0.7;
inline constexpr double change_in_hurry = 0.4;
}  // namespace penalty

namespace ruin {
/// The mean number of stops removed, and the longest string, are those of SISR.
inline constexpr double mean_removed = 10;
inline constexpr double longest_string = 10;
/// A stop that is split touches several routes.
inline constexpr double mean_removed_if_split = 5;
/// Members of groups must change together.
inline constexpr double mean_removed_with_groups = 13;
/// Of strings, those that spare a run of stops in their middle: SISR's split strings.
inline constexpr double split_string_share = 0.5;
/// The chance that the spared run ends at each stop, so that it is mostly as long as it can be.
inline constexpr double end_of_spared_run = 0.02;
/// Whether a vehicle is worth having is decided only without all of its stops.
inline constexpr double whole_route_share = 0.03;
/// Stops that are left out get another chance, up to so many in a move.
inline constexpr Index most_recalled = 10;
/// No single prize pays for a route, so some moves start one and recall many stops to join it.
inline constexpr double new_route_share = 0.03;
inline constexpr Index recalled_for_new_route = 30;
/// With a mixed fleet the ruined routes take the cheapest vehicles, or one of them takes any.
inline constexpr double cheapest_vehicles_share = 0.4;
inline constexpr double any_vehicle_share = 0.15;
}  // namespace ruin

namespace recreate {
/// The orders in which stops go back, as in SISR. The rest of the moves take a random one.
inline constexpr double heaviest_first_share = 4.0 / 11;
inline constexpr double farthest_first_share = 2.0 / 11;
inline constexpr double nearest_first_share = 1.0 / 11;
/// A stop tries the routes of so many neighbours: twice as many if some are left out, and twice
/// again if their routes may pass at other times.
inline constexpr std::size_t neighbours = 12;
/// Of a split stop's routes, only so many beyond the first are looked at.
inline constexpr std::size_t sharing_routes = 4;
/// A new route tries the depots that serve the stop alone at least cost.
inline constexpr std::size_t depots = 8;
/// Some moves try every route with room: so few that a mean move looks at this many more.
inline constexpr double routes_with_room = 10;
/// Noise: stops that pay only together need a move that overrates prizes, by up to this share.
inline constexpr double prize_noise_share = 0.4;
inline constexpr double most_prize_noise = 1.5;
/// Noise: these moves count some of a new route's spare room as saved, and so split more.
inline constexpr double split_noise_share = 0.6;
/// Of a larger group, half are tried among the nearest `neighbours`, and half at random.
inline constexpr std::size_t members = 8;
}  // namespace recreate

namespace splitting {
/// Below this mean demand, as a share of a vehicle, splitting saves less than it costs in speed.
inline constexpr double small_demand = 0.15;
/// So much of the budget then moves deliveries whole.
inline constexpr double whole_share = 0.8;
}  // namespace splitting

namespace location {
/// A region's stops are grouped into about so many clients, to keep the transport problem quick.
inline constexpr std::size_t clients = 100;
/// What a unit of violation counts for. A stop that a depot cannot reach even alone should go to
/// almost any other.
inline constexpr double out_of_reach = 20;
/// More Benders cuts take longer to try than they save.
inline constexpr std::size_t cuts = 200;
/// The search first looks only for sets that beat the best, as cuts rule out nearly all others.
inline constexpr double record_share = 0.6;
/// It gives up after this many fruitless changes for each set, counting at most 2¹² sets.
inline constexpr std::size_t tries_per_set = 4;
inline constexpr std::size_t depots_counted = 12;
/// A uniform number to this power picks the rank of the set to change: mostly one of the best.
inline constexpr double rank_bias = 3;
/// Of changes, those that only open a depot and those that only close one. The rest swap.
inline constexpr double open_share = 0.25;
inline constexpr double close_share = 0.25;
/// A change is followed by another, to get over sets that are worse.
inline constexpr double further_change_share = 0.5;
/// A swap opens the nearest in a sample of up to one in so many depots.
inline constexpr std::size_t depots_per_sample = 4;
/// Far more paths for each client and depot than a transport needs, should crumbs go round.
inline constexpr std::size_t most_paths = 8;
}  // namespace location

/// Measured costs in elementary steps, by which parts that try no moves are charged.
namespace steps {
inline constexpr double set_offered = 150;
inline constexpr double depot_offered = 10;
inline constexpr double knapsack_item = 20;
inline constexpr double client_assigned = 8;
inline constexpr double transport_arc = 2;
inline constexpr double transport_node = 3;
inline constexpr double stop_rooted = 4;
inline constexpr double column_sorted = 50;
inline constexpr double column_copied = 20;
inline constexpr double column_priced = 12;
inline constexpr double row_priced = 10;
}  // namespace steps

namespace race {
/// The budget of the rounds. The finalists get about as much.
inline constexpr double share = 0.45;
/// The budget of the location models before the first round.
inline constexpr double proposal_share = 0.08;
/// The number of sets grows with the root of the effort. Beyond a dozen it grows more slowly, as
/// longer runs that tell sets apart gain more than further sets do.
inline constexpr double sets_per_root_of_effort = 0.4;
inline constexpr double slower_sets_factor = 1.4;
inline constexpr double slower_sets_power = 0.3;
inline constexpr double most_sets = 128;
/// So many halvings are left to the finals, which start with up to four sets.
inline constexpr int halvings_left = 2;
/// The second radial model allows that routes serve stops on their way, and may leave some out.
inline constexpr double discounted_trip = 0.7;
/// How far behind the best a proposed set may be, as a share of the routing cost. The models know
/// less of what rules, fleets and choices cost, and then only rank the sets of a few depots.
inline constexpr double margin = 0.12;
inline constexpr double rough_margin = 0.4;
inline constexpr Index few_depots = 5;
/// The location search needs more sets to change than the race takes.
inline constexpr std::size_t least_shortlist = 32;
/// A set drops out if it trails by this share of the routing cost, divided by the round's number.
inline constexpr double trailing = 0.08;
}  // namespace race

namespace runs {
/// A set's first run starts from routes that were made for other depots.
inline constexpr double first_temperature = 1;
/// Later ones start anywhere between the hottest and the coolest, to vary the routes of the pool.
inline constexpr double hottest = 3;
inline constexpr double coolest_in_race = 0.8;
inline constexpr double coolest_in_finals = 0.4;
/// Below this, hardly any move uphill is accepted.
inline constexpr double last_temperature = 0.06;
/// With a mixed fleet, some starts are cut anew for one type: every other one in the first round.
/// None are if it is 0.
inline constexpr double recut_share = 0.15;
/// Noise on the types' costs, so that the nearly cheapest are tried too.
inline constexpr double vehicle_noise = 0.12;
}  // namespace runs

namespace finals {
/// The number of runs grows with the root of the effort for each stop. Many short runs give more
/// to recombine; without that, fewer and longer ones do better.
inline constexpr double runs_if_recombined = 3;
inline constexpr double runs_otherwise = 0.7;
/// Regions with more stops than this need longer runs still.
inline constexpr double stops_for_longer_runs = 200;
inline constexpr double runs_per_round = 8;
inline constexpr double most_runs_per_round = 32;
inline constexpr double most_rounds = 64;
/// The last round has only the leader.
inline constexpr std::size_t finalists = 3;
/// A finalist drops out if it trails by this share of the routing cost.
inline constexpr double trailing = 0.01;
/// Of the finals' budget, and for how many of the leaders.
inline constexpr double recombination_share = 0.15;
inline constexpr std::size_t recombined_leaders = 2;
/// Of that, a cold run that settles the recombined routes.
inline constexpr double settling_share = 0.1;
inline constexpr double settling_first_temperature = 0.1;
inline constexpr double settling_last_temperature = 0.01;
}  // namespace finals

namespace polish {
/// A start that is nearly as good as it can be gets short, cool runs, of two temperatures in turn.
inline constexpr double effort_per_round = 2000;
inline constexpr double most_rounds = 16;
inline constexpr std::array first_temperatures{0.15, 0.5};
inline constexpr double last_temperature = 0.04;
/// In a large model, the share of the usual first temperature.
inline constexpr double large_temperature = 0.3;
}  // namespace polish

namespace recombination {
/// The pool keeps the routes of the cheapest solutions, so many for each stop.
inline constexpr std::size_t pool_per_stop = 50;
/// A route is tried at so many depots and vehicles, if a limit may keep it from the cheapest.
inline constexpr std::size_t bases_per_route = 3;
/// Of the budget, at most, for making the columns and choosing the core among them.
inline constexpr double setup_share = 0.4;
/// The core has so many columns for each stop, and is chosen again as the duals improve.
inline constexpr Index core_per_stop = 8;
inline constexpr int core_rounds = 4;
/// Subgradient steps, and their length in the cost of a mean stop. Later ascents start near.
inline constexpr int core_steps = 100;
inline constexpr double first_core_rate = 0.1;
inline constexpr double later_core_rate = 0.02;
inline constexpr int node_steps = 40;
inline constexpr double node_rate = 0.03;
/// The length falls to this share over an ascent.
inline constexpr double last_share_of_rate = 0.1;
/// A column's use remembers about the last ten steps.
inline constexpr double weight_in_use = 0.1;
/// The routes that are freed at once adapt, so that the branching just finishes in so many nodes.
inline constexpr std::size_t first_freed = 10;
inline constexpr std::size_t fewest_freed = 3;
inline constexpr int most_nodes = 50;
/// A column with less use says nothing of which routes belong together.
inline constexpr double least_use = 0.01;
/// In the cost of a mean stop: smaller gains are rounding.
inline constexpr double least_gain = 1e-6;
/// The load of a typical route, in mean demands. It makes all rows' slopes alike in size.
inline constexpr double load_unit = 10;
/// A depot without a limit gets this multiple of all demand, to keep its row finite.
inline constexpr double ample_room = 1.001;
}  // namespace recombination

namespace construction {
/// Neighbours for the savings. Very large models get fewer, to save memory and time.
inline constexpr Index neighbours = 16;
inline constexpr Index fewer_neighbours = 8;
inline constexpr Index stops_for_fewer_neighbours = 300'000;
/// Later passes join the ends that are left, which lie farther apart.
inline constexpr int savings_passes = 5;
inline constexpr Index neighbours_among_ends = 20;
/// Cells are the location model's clients: a few for each depot that is likely to open.
inline constexpr double cells_per_depot = 6;
inline constexpr double least_cells = 500;
/// Its table has at most so many costs, if that leaves the fewest cells.
inline constexpr double most_costs = 2e7;
inline constexpr double fewest_cells = 50;
/// A cell's distances are those of a few of its stops, and take at most so many in all.
inline constexpr double most_samples = 6;
inline constexpr double most_distances = 5e6;
inline constexpr std::size_t cells_per_poll = 64;
/// Routes serve stops on their way out, which a round trip to each ignores.
inline constexpr double discounted_trip = 0.9;
/// Routes are built from the location model's depots, and from a second set if this is 2.
inline constexpr int depot_sets = 2;
/// Without a set of depots from elsewhere, a second one comes from dearer opening costs.
inline constexpr double dearer_opening = 1.4;
/// Vehicles seldom leave full. A depot's count as filled to the first of these that is enough.
inline constexpr std::array fill_rates{0.9, 0.95, 0.98};
/// Stops that are sampled to guess the length of a route.
inline constexpr Index trip_samples = 16;
/// Savings routes are full, which leaves long ones no room to change their shape. Given this
/// effort, the search ends lower from a start that is this much dearer between its stops.
inline constexpr double head_start = 0.1;
inline constexpr double effort_for_head_start = 100;
/// A start that is cheaper, and overloads depots by less than this share, is worth repairing.
inline constexpr double nearly_feasible = 0.05;
}  // namespace construction

namespace filling {
/// The share of the room's worth that a detour may cost, since more detours are to follow. At 0
/// no route is filled.
inline constexpr double worth_spent = 0.8;
/// So many nearer routes are tried for a stop on the way to the depot.
inline constexpr std::size_t routes_on_the_way = 400;
inline constexpr std::size_t routes_per_poll = 64;
}  // namespace filling

namespace lagrangian {
/// The first ascent, and those between two rounds of fixing depots. Step lengths fall
/// geometrically, and are multiples of the cost of reaching the next open depot.
inline constexpr int first_steps = 400;
inline constexpr double first_longest_step = 0.5;
inline constexpr double first_shortest_step = 0.02;
inline constexpr int later_steps = 60;
inline constexpr double later_longest_step = 0.03;
inline constexpr double later_shortest_step = 0.015;
inline constexpr int most_rounds = 40;
/// It ends by this share of the time limit, to leave time for routes and their search.
inline constexpr double latest_end = 0.6;
/// The first steps of an ascent say little of how far a depot is open.
inline constexpr double unrecorded_share = 1.0 / 3;
/// While steps are long, each depot's core of clients is chosen again this often.
inline constexpr int steps_per_core = 20;
/// A core has twice the clients that fill the depot, and a few. It looks this far below its worst.
inline constexpr std::ptrdiff_t spare_clients = 6;
inline constexpr double core_margin = 0.1;
/// A client that many depots want must not make a huge step.
inline constexpr double steepest_descent = -3;
/// A client without load counts for this share of the mean, to keep its costs for each unit finite.
inline constexpr double least_weight = 1e-3;
/// A depot is undecided if it is open for more than this share of the steps, and closed likewise.
inline constexpr double undecided = 0.1;
/// Each round fixes one in so many of those.
inline constexpr std::size_t undecided_per_fixed = 6;
}  // namespace lagrangian

namespace auction {
/// Finer lots round better, and take more bids.
inline constexpr double lots_per_client = 24;
/// The least raise of a bid in each phase (ε-scaling), in the cost of a typical client.
inline constexpr std::array increments{1.0, 0.25, 0.06, 0.02};
/// A phase starts so many increments below the last prices.
inline constexpr double restart_below = 4;
/// After so many bids for each client and depot, the increment doubles.
inline constexpr std::size_t patience = 100;
/// A client looks at all depots only when the prices of its best few have risen too far.
inline constexpr std::size_t shortlist = 12;
}  // namespace auction

namespace assignment {
/// Overloads pass between a depot and its nearest, along at most so many chains.
inline constexpr Index linked_depots = 6;
inline constexpr int most_chains = 200;
/// Moves and swaps are sought among the stops of least detour, and among more if none fits.
inline constexpr std::array<std::size_t, 3> widths{24, 96, 384};
/// Each move pays this share of the spread of detours, so that fewer and heavier ones win ties.
inline constexpr double fee = 0.01;
}  // namespace assignment

namespace extracts {
/// An extract grows through so many neighbours of each stop, and members of its group.
inline constexpr Index neighbours = 8;
inline constexpr std::size_t members = 8;
/// When a closed cluster is used up, so many random stops are tried.
inline constexpr int jumps = 8;
/// It gets some spare depots for each of its own, and for so many more, up to a limit.
inline constexpr std::size_t spare_depots = 2;
inline constexpr std::size_t spare_depots_in_repair = 4;
inline constexpr std::size_t depots_counted_anyway = 6;
inline constexpr std::size_t most_depots = 200;
/// Its loads are summed in another order, which may use this share of the loads' tolerance.
inline constexpr double reordering_tolerance = 1e-4;
}  // namespace extracts

namespace decomposition {
/// The first temperature is the last times the root of the effort.
inline constexpr double last_temperature = 0.03;
/// It is at most 1, but long routes need more to change their shape: 1 for so many stops.
inline constexpr double stops_per_temperature = 35;
inline constexpr double hottest = 3;
/// The effort is spread over so many sweeps, but a visit must pay for its table, and gains little
/// by staying long.
inline constexpr double sweeps = 20;
inline constexpr double least_effort_per_visit = 8;
inline constexpr double most_effort_per_visit = 100;
/// An extract's size grows with that effort. Routes gain nothing from larger ones.
inline constexpr double least_size = 200;
inline constexpr double size_per_effort = 14;
inline constexpr double most_size = 250;
/// A visit ends with the best solution of its last tenth, so that it can end uphill.
inline constexpr double forgotten_share = 0.9;
}  // namespace decomposition

namespace repair {
/// The first attempt at a solution may outlast the time limit by so many iterations.
inline constexpr double first_attempt = 10'000;
/// The iterations and temperatures of a run that seeks feasibility in a region.
inline constexpr double iterations = 2000;
inline constexpr double effort = 100;
inline constexpr double first_temperature = 1;
inline constexpr double last_temperature = 0.1;
/// So many runs come before a race of depots, and so many after it.
inline constexpr unsigned first_runs = 2;
inline constexpr unsigned later_runs = 6;
inline constexpr double race_iterations = 2e4;
inline constexpr double race_effort = 500;
/// Penalties cannot lead away from a start whose depots or members are the wrong ones, so small
/// regions also start from nothing.
inline constexpr unsigned runs_from_nothing = 8;
inline constexpr Index stops_for_runs_from_nothing = 50;
/// Backtracking takes about a tenth of a second, and tries all orders of only a few stops.
inline constexpr std::size_t backtracking_tries = 5'000'000;
inline constexpr std::size_t stops_for_all_orders = 10;
/// The greedy repair offers routes to the nearest few depots, and stops to a route's last places.
inline constexpr std::size_t target_depots = 6;
inline constexpr std::size_t positions = 32;
/// In a large model, it ends after so many sweeps that each repair less than one in so many routes.
inline constexpr int stalled_sweeps = 12;
inline constexpr std::size_t broken_per_repaired = 50;
/// So few broken routes are repaired by annealing alone, which keeps more of their shape.
inline constexpr std::size_t few_broken = 20;
/// Cheapest insertion is quadratic, so it takes a long route in parts of at most so many stops.
inline constexpr std::size_t stops_per_reinsertion = 250;
/// A long route that is broken gets an extract around one in so many of its stops.
inline constexpr std::size_t stops_per_centre = 50;
/// What a small extract cannot repair may take a larger one, and more effort.
inline constexpr std::size_t extract_size = 200;
inline constexpr std::size_t extract_growth = 60;
inline constexpr double extract_effort = 20;
inline constexpr double extract_effort_growth = 5;
inline constexpr double extract_temperature = 0.5;
/// A proof that a customer is out of reach may take so many distances, about a tenth of a second.
inline constexpr double distances_for_proof = 2e7;
}  // namespace repair

}  // namespace clr::detail::routing::search::tuned
