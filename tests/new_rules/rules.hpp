// Rules that the library does not have, each written as docs/architecture.md says.
#pragma once

#include <clr/model/detail/segments/rule.hpp>

namespace new_rules {

using clr::Index;
using clr::detail::routing::Base;
using clr::detail::routing::excess;
using clr::detail::routing::Leg;
using clr::detail::routing::Prices;

/// What a real rule would read from clr::Rules. Each list is by customer, or empty.
struct Data {
  Index most_stops = clr::no_index;
  std::vector<unsigned> barred{};  // A bit for each vehicle type.
  std::vector<double> volumes{};
  std::vector<double> room{};  // By vehicle type.
  std::vector<double> pickups{};
};
inline Data data;

class MostStops {
 public:
  struct Segment {
    Index stops = 0;
  };

  MostStops(const clr::Rules& /*rules*/, const Prices& prices) : price_(prices.stop) {}

  static Segment visit(Index /*customer*/, double /*amount*/) { return {1}; }
  static Segment join(Segment a, Leg /*leg*/, Segment b) { return {a.stops + b.stops}; }
  double violation(Segment route, Base /*base*/) const {
    return price_ * excess(route.stops, data.most_stops);
  }
  static bool binds() { return data.most_stops != clr::no_index; }

 private:
  double price_;
};

class BarredVehicles {
 public:
  struct Segment {
    unsigned barred = 0;
  };

  BarredVehicles(const clr::Rules& /*rules*/, const Prices& prices) : price_(prices.stop) {}

  static Segment visit(Index customer, double /*amount*/) {
    return {binds() ? data.barred[customer] : 0};
  }
  static Segment join(Segment a, Leg /*leg*/, Segment b) { return {a.barred | b.barred}; }
  double violation(Segment route, Base base) const {
    return price_ * (route.barred >> base.vehicle.number & 1U);
  }
  static bool binds() { return !data.barred.empty(); }

 private:
  double price_;
};

class SecondLoad {
 public:
  struct Segment {
    double volume = 0;
  };

  SecondLoad(const clr::Rules& /*rules*/, const Prices& prices) : price_(prices.load) {}

  static Segment visit(Index customer, double /*amount*/) {
    return {binds() ? data.volumes[customer] : 0};
  }
  static Segment join(Segment a, Leg /*leg*/, Segment b) { return {a.volume + b.volume}; }
  double violation(Segment route, Base base) const {
    return binds() ? price_ * excess(route.volume, data.room[base.vehicle.number]) : 0;
  }
  static bool binds() { return !data.volumes.empty(); }

 private:
  double price_;
};

class Pickups {
 public:
  struct Segment {
    double delivered = 0;
    double picked_up = 0;
    double peak = 0;
  };

  Pickups(const clr::Rules& /*rules*/, const Prices& prices) : price_(prices.load) {}

  static Segment visit(Index customer, double amount) {
    if (!binds()) return {};
    return {amount, data.pickups[customer], std::max(amount, data.pickups[customer])};
  }
  static Segment join(Segment a, Leg /*leg*/, Segment b) {
    return {a.delivered + b.delivered, a.picked_up + b.picked_up,
            std::max(a.peak + b.delivered, a.picked_up + b.peak)};
  }
  double violation(Segment route, Base base) const {
    return price_ * excess(route.peak, base.vehicle.capacity);
  }
  static bool binds() { return !data.pickups.empty(); }

 private:
  double price_;
};

}  // namespace new_rules
