#include "random_instance.hpp"

#include <algorithm>
#include <clr/core/detail/random.hpp>
#include <clr/io/detail/writers/printer.hpp>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

namespace planner {
namespace {

/// Random sites in a square of side 10,000.
class SiteSource {
 public:
  explicit SiteSource(const RandomInstance& wanted)
      : random_(wanted.seed),
        layout_(wanted.layout),
        largest_demand_(std::min(20.0, wanted.vehicle_capacity)) {
    const double count = std::clamp(std::sqrt(wanted.customers) / 3, 2.0, 60.0);
    while (static_cast<double>(towns_.size()) < count) {
      towns_.push_back({anywhere(), side / (15 + 45 * random_.unit())});
    }
  }

  clr::Point place() {
    if (layout_ == Layout::grid) return {50.0 * random_.below(200), 50.0 * random_.below(200)};
    const clr::Point point = layout_ == Layout::uniform ? anywhere() : in_town();
    return {std::round(100 * point.x) / 100, std::round(100 * point.y) / 100};
  }
  double demand() { return std::min(largest_demand_, 1.0 + random_.below(20)); }
  double opening_cost() { return 10'000 + random_.below(50'001); }

 private:
  static constexpr double side = 10'000;
  struct Town {
    clr::Point centre;
    double spread;
  };

  clr::Point anywhere() { return {side * random_.unit(), side * random_.unit()}; }

  /// Normally distributed, by the method of Box and Muller.
  clr::Point in_town() {
    const Town& town = towns_[random_.below(towns_.size())];
    const double radius = town.spread * std::sqrt(-2 * std::log(1 - random_.unit()));
    const double angle = 2 * std::numbers::pi * random_.unit();
    return {town.centre.x + radius * std::cos(angle), town.centre.y + radius * std::sin(angle)};
  }

  clr::detail::Random random_;
  Layout layout_;
  double largest_demand_;
  std::vector<Town> towns_;
};

/// Whole capacities that add up to the demand and its slack. The largest is about three times the
/// smallest. They have random numbers of their own, so that the sites do not depend on the slack.
std::vector<double> depot_capacities(const RandomInstance& wanted, double demand) {
  clr::detail::Random random(~wanted.seed);
  std::vector<double> capacities(wanted.depots);
  double shares = 0;
  for (double& capacity : capacities) capacity = shares += 0.5 + random.unit();
  const double total = std::ceil(demand + demand * *wanted.slack / 100);
  double before = 0;
  for (double& capacity : capacities) {
    const double so_far = std::round(capacity / shares * total);
    capacity = so_far - std::exchange(before, so_far);
  }
  return capacities;
}

}  // namespace

void write(std::ostream& out, const RandomInstance& wanted, bool csv) {
  const clr::Index n = wanted.customers;
  const double load = wanted.vehicle_capacity;
  SiteSource source(wanted);
  clr::detail::Printer print(out);
  if (csv) {
    print("type,id,x,y,demand,opening_cost,route_cost,vehicle_capacity",
          wanted.slack ? ",capacity\n" : "\n");
  } else {
    print(n, ' ', wanted.depots, ' ', load, ' ', wanted.route_cost, " 0\n0 0 0\n");
  }
  double total = 0;
  for (clr::Index id = 1; id <= n; ++id) {
    const auto [x, y] = source.place();
    const double demand = source.demand();
    total += demand;
    csv ? print("customer,", id, ',', x, ',', y, ',', demand, wanted.slack ? ",,,,\n" : ",,,\n")
        : print(id, ' ', x, ' ', y, ' ', demand, '\n');
  }
  // Akca's format must state depot limits; without a slack they never bind.
  const std::vector<double> capacities =
      wanted.slack ? depot_capacities(wanted, total) : std::vector<double>(wanted.depots, 20.0 * n);
  for (clr::Index id = n + 1; id <= n + wanted.depots; ++id) {
    const auto [x, y] = source.place();
    const double cost = source.opening_cost();
    const double capacity = capacities[id - n - 1];
    csv ? print("depot,", id, ',', x, ',', y, ",,", cost, ',', wanted.route_cost, ',', load)
        : print(id, ' ', x, ' ', y, ' ', cost, ' ', capacity, ' ', n);
    if (csv && wanted.slack) print(',', capacity);
    print('\n');
  }
  print.finish();
}

}  // namespace planner
