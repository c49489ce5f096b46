// A capacitated location routing problem: read-only, and checked when it is made.
#pragma once

#include <algorithm>
#include <clr/core/check_metric.hpp>
#include <clr/core/detail/rule_book.hpp>
#include <clr/core/errors.hpp>
#include <clr/core/metric_concepts.hpp>
#include <clr/core/number.hpp>
#include <memory>
#include <utility>
#include <vector>

namespace clr {

/// A candidate depot. Requires finite, non-negative costs and a non-negative capacity.
template <Number Cost = double, Number Demand = double>
struct Depot {
  Cost opening_cost{};
  Cost route_cost{};                    ///< Paid for each route that leaves from here.
  Demand capacity = unlimited<Demand>;  ///< The most that its routes may deliver together.
  Index max_routes = unlimited<Index>;
  bool must_open = false;  ///< Open and paid for, even without a route.
};

/// How an instance learns whether its distances are a metric, which every ratio depends on. A
/// graph always knows by itself.
enum class MetricTrust {
  automatic,  ///< By the type's `is_metric()`, or by a check if there are at most 200 vertices.
  check,      ///< By the type, or by a check in O(vertices³) whatever their number.
  assume,     ///< By the caller's word, unless a distance is seen to differ by direction.
};

struct InstanceOptions {
  bool split = false;  ///< Whether several routes may share a customer's demand.
  MetricTrust trust = MetricTrust::automatic;
};

namespace detail {

/// Tells an instance and its copies from every other instance.
struct Identity {
  std::shared_ptr<const char> token{};

  static Identity fresh() { return {std::make_shared<const char>()}; }
  bool is(const Identity& other) const { return token != nullptr && token == other.token; }
  /// It is no part of its holder's value.
  friend bool operator==(const Identity& /*a*/, const Identity& /*b*/) { return true; }
};

/// The mean of both directions: the parts that build trees and cycles need symmetry.
template <Metric M>
struct Undirected {
  static constexpr bool thread_safe = is_thread_safe<M>;
  const M* metric;
  bool symmetric;

  double operator()(Index i, Index j) const {
    if (i == j) return 0;
    const auto there = static_cast<double>(checked_distance(*metric, i, j));
    return symmetric ? there : (there + static_cast<double>(checked_distance(*metric, j, i))) / 2;
  }
};

template <Metric M>
decltype(auto) undirected(const M& metric, bool symmetric) {
  if constexpr (is_choice<M>) {
    return metric.transform([symmetric](const auto& chosen) -> decltype(auto) {
      return detail::undirected(chosen, symmetric);
    });
  } else if constexpr (SpatialMetric<M>) {
    return metric;
  } else if constexpr (GraphMetric<M>) {
    return metric.undirected();
  } else {
    return Undirected<M>{&metric, symmetric};
  }
}

template <Number Demand>
[[noreturn]] void refuse_too_heavy(Index customer, Demand demand, Demand capacity) {
  refuse("customer ", mention::customer(customer), " has demand ", demand,
         ", above the vehicle capacity ", capacity, ", and deliveries may not be split");
}

}  // namespace detail

/// m depots, n customers, a vehicle capacity and the distances. Depots and customers are each
/// numbered from 0. In the metric, depot u is vertex u and customer v is vertex m + v.
///
/// Requires at least one depot, finite non-negative demands, a positive capacity, and no demand
/// above it unless deliveries may be split, and then no more loads than five million and one for
/// each customer; the constructor throws InvalidInput otherwise. It takes O(n + m) time if the
/// metric is spatial, a graph or a trusted function, and O((n + m)²) otherwise.
template <Metric M, Number Cost = double, Number Demand = double>
class Instance {
  static_assert(std::floating_point<Cost> || std::integral<DistanceOf<M>>,
                "integer costs need a metric with integer distances");

 public:
  using metric_type = M;
  using cost_type = Cost;
  using demand_type = Demand;
  using depot_type = Depot<Cost, Demand>;

  Instance(M metric, std::vector<Depot<Cost, Demand>> depots, std::vector<Demand> demands,
           std::type_identity_t<Demand> vehicle_capacity, InstanceOptions options = {})
      : Instance(std::move(metric), std::move(depots), std::move(demands), vehicle_capacity,
                 options, /*rules_follow=*/false) {}

  Index depot_count() const { return static_cast<Index>(depots_.size()); }
  Index customer_count() const { return static_cast<Index>(demands_.size()); }
  Index vertex_count() const { return depot_count() + customer_count(); }
  Index customer_vertex(Index customer) const { return depot_count() + customer; }

  const std::vector<depot_type>& depots() const { return depots_; }
  const depot_type& depot(Index depot) const { return depots_[depot]; }
  const std::vector<Demand>& demands() const { return demands_; }
  Demand demand(Index customer) const { return demands_[customer]; }
  Wide<Demand> total_demand() const { return total_demand_; }
  Demand vehicle_capacity() const { return vehicle_capacity_; }
  bool splittable() const { return split_; }
  /// Whether no vehicle can serve the customer. Only instance_with_rules() admits such a one.
  bool is_too_heavy(Index customer) const {
    return !split_ && !fits(demands_[customer], vehicle_capacity_);
  }

  /// Those that with_rules() gave it; by default none.
  const Rules& rules() const {
    static const Rules none;
    return rule_book_ ? rule_book_->rules() : none;
  }
  bool has_rules() const { return rule_book_ != nullptr; }

  /// The distances as given, in the direction driven.
  const M& metric() const { return metric_; }
  bool is_symmetric() const { return symmetric_; }
  /// Whether the distances are known to be symmetric and to obey the triangle inequality.
  bool is_metric() const { return is_metric_; }

  /// Symmetric distances: those of points, of a graph with every street two-way, or else a view of
  /// the mean of both directions. Valid as long as the instance stays where it is.
  decltype(auto) undirected_metric() const { return detail::undirected(metric_, symmetric_); }

  /// What choosing the depot adds to a solution's cost: nothing if it must be open anyway.
  double optional_opening_cost(Index depot) const {
    return depots_[depot].must_open ? 0 : static_cast<double>(depots_[depot].opening_cost);
  }
  /// The part of the route cost that each of a route's two edges at the depot carries.
  double half_route_cost(Index depot) const {
    return static_cast<double>(depots_[depot].route_cost) / 2;
  }

 private:
  using RuleBook = detail::RuleBook<Instance, Cost, Demand>;
  friend detail::RuleAccess;
  // These two are found only by argument-dependent lookup, and are not part of the interface.
  friend const detail::Identity& detail_identity(const Instance& instance) {
    return instance.identity_;
  }
  friend const RuleBook* detail_rule_book(const Instance& instance) {
    return instance.rule_book_.get();
  }

  // If rules follow, it is for them to say whether a customer who is too heavy may be left out.
  Instance(M&& metric, std::vector<depot_type>&& depots, std::vector<Demand>&& demands,
           Demand vehicle_capacity, InstanceOptions options, bool rules_follow)
      : metric_(std::move(metric)),
        depots_(std::move(depots)),
        demands_(std::move(demands)),
        vehicle_capacity_(vehicle_capacity),
        split_(options.split) {
    check_depots();
    check_demands(rules_follow);
    detail::with_chosen(metric_,
                        [&](auto& chosen) { this->check_distances(chosen, options.trust); });
  }

  template <class... Parts>
  static void require(bool condition, Parts... parts) {
    if (!condition) detail::refuse(parts...);
  }

  void check_depots() const {
    require(!depots_.empty(), "the instance has no depot");
    require(depots_.size() + demands_.size() < no_index / 4, "the instance has too many vertices");
    for (Index u = 0; u < depot_count(); ++u) {
      const depot_type& depot = depots_[u];
      require(detail::is_valid_cost(depot.opening_cost), "depot ", detail::mention::depot(u),
              " has opening cost ", depot.opening_cost, "; it must be from 0 to 1e150");
      require(detail::is_valid_cost(depot.route_cost), "depot ", detail::mention::depot(u),
              " has route cost ", depot.route_cost, "; it must be from 0 to 1e150");
      require(static_cast<double>(depot.capacity) >= 0, "depot ", detail::mention::depot(u),
              " has capacity ", depot.capacity, "; it must not be negative");
    }
  }

  void check_demands(bool rules_follow) {
    // Splitting makes one route per full load, and solve() needs some 440 bytes for each.
    const double most_full_loads = 5e6 + customer_count();
    require(vehicle_capacity_ > 0, "the vehicle capacity must be positive, not ",
            vehicle_capacity_);
    for (Index v = 0; v < customer_count(); ++v) {
      const Demand demand = demands_[v];
      require(detail::is_finite_non_negative(demand), "customer ", detail::mention::customer(v),
              " has demand ", demand, "; it must be finite and not negative");
      if (!rules_follow && is_too_heavy(v)) detail::refuse_too_heavy(v, demand, vehicle_capacity_);
      require(static_cast<double>(total_demand_) + static_cast<double>(demand) <
                  static_cast<double>(std::numeric_limits<Wide<Demand>>::max()) / 2,
              "the total demand is too large for its type at customer ",
              detail::mention::customer(v));
      total_demand_ += demand;
    }
    require(!split_ || static_cast<double>(total_demand_) <=
                           most_full_loads * static_cast<double>(vehicle_capacity_),
            "the total demand ", total_demand_, " needs more than ", most_full_loads,
            " routes of capacity ", vehicle_capacity_,
            "; the limit is five million and one for each customer");
  }

  template <Metric Chosen>
  void check_distances(Chosen& metric, MetricTrust trust) {
    constexpr Index largest_automatic_check = 200;
    if constexpr (requires { metric.size(); }) {
      require(static_cast<std::size_t>(metric.size()) == vertex_count(), "the metric has ",
              metric.size(), metric.size() == 1 ? " vertex" : " vertices", ", but there are ",
              depot_count(), depot_count() == 1 ? " depot" : " depots", " and ", customer_count(),
              customer_count() == 1 ? " customer" : " customers");
    }
    if constexpr (GraphMetric<Chosen>) {
      double dearest = 0;
      for (const depot_type& depot : depots_) {
        dearest = std::max(dearest, static_cast<double>(depot.opening_cost) +
                                        static_cast<double>(depot.route_cost));
      }
      metric.join_islands(depot_count(), dearest);
      symmetric_ = is_metric_ = metric.is_metric();
    } else {
      if constexpr (SpatialMetric<Chosen>) check_positions(metric);
      is_metric_ = trust == MetricTrust::assume;
      if constexpr (requires { metric.is_metric(); }) is_metric_ = is_metric_ || metric.is_metric();
      const bool few = vertex_count() <= largest_automatic_check;
      const bool triangles = !is_metric_ && (few || trust == MetricTrust::check);
      // The distances of a large trusted function are checked as they are read.
      const bool pairs = !SpatialMetric<Chosen> && (!is_metric_ || few || detail::is_table<Chosen>);
      if (triangles || pairs) check_pairs(metric, triangles);
    }
  }

  template <SpatialMetric Chosen>
  void check_positions(const Chosen& metric) const {
    std::array<double, Chosen::dimension> low{};
    std::array<double, Chosen::dimension> extent{};
    for (Index i = 0; i < vertex_count(); ++i) {
      const std::array<double, Chosen::dimension> position = metric.position(i);
      for (std::size_t d = 0; d < Chosen::dimension; ++d) {
        require(std::isfinite(position[d]), "vertex ", i, " has a coordinate that is not finite");
        low[d] = i == 0 ? position[d] : std::min(low[d], position[d]);
        extent[d] = i == 0 ? position[d] : std::max(extent[d], position[d]);
      }
    }
    for (std::size_t d = 0; d < Chosen::dimension; ++d) extent[d] -= low[d];
    const double separation = metric.separation(extent);
    require(separation < detail::infinity && detail::is_valid_cost(metric.distance_at(separation)),
            "the distance across the points must be from 0 to 1e150");
  }

  template <Metric Chosen>
  void check_pairs(const Chosen& metric, bool triangles) {
    const auto witness =
        triangles ? check_metric(metric, vertex_count()) : check_symmetry(metric, vertex_count());
    if (witness && witness->kind == MetricWitness::Kind::invalid) {
      const Index from = witness->from;
      const Index to = witness->to;
      detail::refuse("the distance from ", detail::site_wording(from, depot_count()), " to ",
                     detail::site_wording(to, depot_count()), " is ", metric(from, to),
                     "; it must be from 0 to 1e150");
    }
    symmetric_ = !witness || witness->kind != MetricWitness::Kind::asymmetric;
    is_metric_ = (is_metric_ || triangles) && !witness;
  }

  M metric_;
  std::vector<depot_type> depots_;
  std::vector<Demand> demands_;
  Demand vehicle_capacity_;
  Wide<Demand> total_demand_{};
  bool split_;
  bool symmetric_ = true;
  bool is_metric_ = false;
  std::shared_ptr<const RuleBook> rule_book_;  // Null without rules.
  detail::Identity identity_ = detail::Identity::fresh();
};

namespace detail {

/// Stands in for a type that is no Metric, so that the one error names the concept. A failed
/// deduction would not, with Clang.
template <class M>
struct NotAMetric {
  NotAMetric(const M& /*given*/) {
    static_assert(Metric<M>, "the first argument of clr::Instance must model clr::Metric");
  }
  double operator()(Index /*i*/, Index /*j*/) const { return 0; }
};

}  // namespace detail

template <class M, Number Cost = double, Number Demand = double>
  requires(!Metric<M>)
Instance(M, std::vector<Depot<Cost, Demand>>, std::vector<Demand>, std::type_identity_t<Demand>,
         InstanceOptions = {}) -> Instance<detail::NotAMetric<M>, Cost, Demand>;

/// Any specialisation of Instance.
template <class I>
concept AnyInstance =
    std::same_as<I,
                 Instance<typename I::metric_type, typename I::cost_type, typename I::demand_type>>;

/// The type of `instance.undirected_metric()`.
template <AnyInstance I>
using UndirectedMetricOf = std::remove_cvref_t<decltype(std::declval<I>().undirected_metric())>;

}  // namespace clr
