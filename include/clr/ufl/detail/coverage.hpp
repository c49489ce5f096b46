// What each client pays so far, and which clients a facility could serve for less.
#pragma once

#include <algorithm>
#include <array>
#include <clr/core/detail/buffer.hpp>
#include <clr/ufl/detail/clients.hpp>
#include <span>
#include <vector>

namespace clr::detail {

/// A client that a facility could serve for less than it pays, or an optimistic stand-in for a
/// whole cell of them: their total weight, their least price and their highest payment.
struct Prospect {
  double weight;
  double price;
  double payment;
};

/// How large a cell may be, as a share of the search's reach, in ever more exact searches. Coarse
/// ones rule out most facilities without touching single clients.
inline constexpr std::array<double, 4> cell_shares{1.0 / 3, 1.0 / 12, 1.0 / 48, 0};

template <AnyInstance I>
class Coverage {
 public:
  /// `caps`, if any, are the most that each client will pay.
  explicit Coverage(const Clients<I>& clients, std::span<const double> caps = {})
      : clients_(clients), payments_(clients.size(), infinity) {
    for (std::size_t j = 0; j < caps.size(); ++j) payments_[j] = caps[j];
    with_chosen(clients.locator(), [&]<class M>(const Locator<M>& locator) {
      if constexpr (SpatialMetric<M>) {
        highest_ = locator.tree().summarise([&](Index j) { return payments_[j]; },
                                            [](double a, double b) { return std::max(a, b); });
      } else if (!caps.empty()) {
        highest_[0] = *std::max_element(caps.begin(), caps.end());
      }
      if constexpr (GraphMetric<M>) {
        at_node_.assign(locator.metric().network().node_count(), infinity);
      }
    });
  }

  const std::vector<double>& payments() const { return payments_; }
  double highest_payment() const { return highest_[0]; }

  /// Lets every client pay the facility's price, though no less than `least`, if that is less.
  void open(Index facility, double least) {
    with_chosen(clients_.locator(),
                [&](const auto& locator) { this->open(locator, facility, least); });
  }

  /// Lists the clients whose price is below both `horizon` and their payment, and whose payment is
  /// above `settled`. Returns whether the list is exact, with no stand-ins.
  bool prospects(Index facility, double horizon, double settled, double cell_share,
                 Buffer<Prospect>& found) const {
    found.clear();
    return with_chosen(clients_.locator(), [&](const auto& locator) {
      return this->prospects(locator, facility, horizon, settled, cell_share, found);
    });
  }

 private:
  static constexpr Index smallest_cell = 32;

  template <Metric M>
  void open(const Locator<M>& locator, Index facility, double least) {
    const auto offer = [&](Index j, double price) {
      payments_[j] = std::min(payments_[j], std::max(least, price));
    };
    if constexpr (SpatialMetric<M>) {
      lower(locator, 0, facility, least, offer);
    } else {
      for_each_within(locator, facility, infinity, offer, [&](Index node, double price) {
        at_node_[node] = std::min(at_node_[node], std::max(least, price));
      });
      highest_[0] = *std::max_element(payments_.begin(), payments_.end());
    }
  }

  template <Metric M>
  bool prospects(const Locator<M>& locator, Index facility, double horizon, double settled,
                 double cell_share, Buffer<Prospect>& found) const {
    const auto is_prospect = [&](double price, double payment) {
      return price < horizon && price < payment && payment > settled;
    };
    const auto offer = [&](Index j, double price) {
      if (is_prospect(price, payments_[j])) {
        found.push_back({clients_.weight(j), price, payments_[j]});
      }
    };
    bool exact = true;
    if constexpr (SpatialMetric<M>) {
      const M& metric = locator.metric();
      const double base = clients_.instance().half_route_cost(facility);
      const double cell =
          cell_share * std::min(std::min(horizon, highest_payment()) - base, diameter(locator, 0));
      const auto enter = [&](Index node, double separation) {
        const double price = base + length(metric, separation);
        if (!is_prospect(price, highest_[node])) return false;
        const auto& box = locator.tree().nodes()[node];
        if (box.end - box.begin < smallest_cell || !(diameter(locator, node) < cell)) return true;
        found.push_back({clients_.node_weight(node), price, highest_[node]});
        exact = false;
        return false;
      };
      locator.tree().walk(
          metric, metric.position(facility), enter,
          [&](Index j, double separation) { offer(j, base + length(metric, separation)); });
    } else {
      for_each_within(locator, facility, std::min(horizon, highest_payment()), offer,
                      [](Index, double) {});
    }
    return exact;
  }

  template <SpatialMetric M>
  static double length(const M& metric, double separation) {
    return static_cast<double>(metric.distance_at(separation));
  }

  template <SpatialMetric M>
  static double diameter(const Locator<M>& locator, Index node) {
    const auto& box = locator.tree().nodes()[node];
    return length(locator.metric(),
                  locator.metric().separation(locator.tree().gap(box.high, box.low)));
  }

  // On a graph, nothing gains from the facility beyond a node that would not gain itself.
  template <Metric M, class Visit, class Pass>
  void for_each_within(const Locator<M>& locator, Index facility, double limit, Visit visit,
                       Pass pass) const {
    const M& metric = locator.metric();
    const double base = clients_.instance().half_route_cost(facility);
    if constexpr (GraphMetric<M>) {
      if (const double* distances = clients_.listed_distances(facility)) {
        for (Index j = 0; j < clients_.size(); ++j) visit(j, base + distances[j]);
        return;
      }
      using Next = typename NetworkOf<M>::Next;
      const typename NetworkOf<M>::Source source{metric.node(facility), base};
      metric.network().search({&source, 1}, [&](Index node, const auto& label) {
        if (label.distance >= limit) return Next::stop;
        if (label.distance >= at_node_[node]) return Next::skip;
        pass(node, label.distance);
        locator.occupancy().for_each_on(node, [&](Index j) {
          visit(j, label.distance);
          return true;
        });
        return Next::expand;
      });
    } else {
      for (Index j = 0; j < clients_.size(); ++j) {
        visit(j, base + distance(metric, facility, clients_.vertices()[j]));
      }
    }
  }

  // Recurses as deep as the k-d tree.
  template <SpatialMetric M, class Offer>
  void lower(const Locator<M>& locator, Index node, Index facility, double least, Offer offer) {
    const M& metric = locator.metric();
    const auto& tree = locator.tree();
    const auto& box = tree.nodes()[node];
    const auto price = [&](const auto& target) {
      const auto gap = tree.gap(metric.position(facility), target);
      return clients_.instance().half_route_cost(facility) + length(metric, metric.separation(gap));
    };
    if (std::max(least, price(box)) >= highest_[node]) return;
    if (box.is_leaf()) {
      for (Index j = box.begin; j < box.end; ++j) offer(j, price(tree.entries()[j].position));
      highest_[node] = *std::max_element(&payments_[box.begin], payments_.data() + box.end);
    } else {
      lower(locator, node + 1, facility, least, offer);
      lower(locator, box.right, facility, least, offer);
      highest_[node] = std::max(highest_[node + 1], highest_[box.right]);
    }
  }

  const Clients<I>& clients_;
  std::vector<double> payments_;
  Buffer<double> highest_{1, infinity};  // By node of the k-d tree, or one for all.
  Buffer<double> at_node_;               // What a client would pay on each node of a graph.
};

}  // namespace clr::detail
