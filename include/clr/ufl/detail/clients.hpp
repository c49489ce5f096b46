// The clients of a facility location problem, searchable from a facility.
#pragma once

#include <clr/core/detail/buffer.hpp>
#include <clr/core/instance.hpp>
#include <clr/metric/detail/locator.hpp>
#include <vector>

namespace clr::detail {

/// What a unit of distance to the customer costs in the reduction: 2 · demand / capacity.
template <AnyInstance I>
double radial_weight(const I& instance, Index customer) {
  if (instance.vehicle_capacity() == unlimited<typename I::demand_type>) return 0;
  if (instance.is_too_heavy(customer)) return 0;  // No solution serves it.
  const double weight = 2 * static_cast<double>(instance.demand(customer)) /
                        static_cast<double>(instance.vehicle_capacity());
  return weight < 1e-100 ? 0 : weight;  // A cost divided by less could overflow.
}

/// The customers with a positive weight. It does not depend on α, so a sweep builds it once. With
/// a spatial metric, clients are numbered in the order of the k-d tree.
template <AnyInstance I>
class Clients {
  using M = UndirectedMetricOf<I>;

 public:
  explicit Clients(const I& instance)
      : instance_(instance),
        metric_(instance.undirected_metric()),
        vertices_(weighted_vertices(instance)),
        locator_(metric_, vertices_) {
    with_chosen(locator_, [this](const auto& locator) { this->arrange(locator); });
  }
  Clients(const Clients&) = delete;  // The locator points at the metric.
  Clients& operator=(const Clients&) = delete;

  const I& instance() const { return instance_; }
  const M& metric() const { return metric_; }
  const Locator<M>& locator() const { return locator_; }
  /// Whether a search within a horizon costs less than one of all clients.
  bool is_local() const { return is_local_; }

  Index size() const { return static_cast<Index>(vertices_.size()); }
  const std::vector<Index>& vertices() const { return vertices_; }
  double weight(Index client) const { return weights_[client]; }
  double total_weight() const { return total_weight_; }
  double node_weight(Index node) const { return node_weights_[node]; }

  /// The distances from a facility, if a graph's are cheaper to list than to search for; or null.
  const double* listed_distances(Index facility) const {
    return table_.empty() ? nullptr : &table_[std::size_t{facility} * size()];
  }

  /// The price of a unit of weight: the distance, and half the route cost.
  double price(Index facility, Index client) const {
    return instance_.half_route_cost(facility) + distance(metric_, facility, vertices_[client]);
  }

 private:
  template <Metric Chosen>
  void arrange(const Locator<Chosen>& locator) {
    is_local_ = SpatialMetric<Chosen> || GraphMetric<Chosen>;
    if constexpr (SpatialMetric<Chosen>) {
      const std::vector<Index> by_slot = vertices_;
      for (Index j = 0; j < size(); ++j) vertices_[j] = by_slot[locator.tree().entries()[j].slot];
    }
    weigh();
    if constexpr (SpatialMetric<Chosen>) {
      node_weights_ = locator.tree().summarise([&](Index j) { return weights_[j]; },
                                               [](double a, double b) { return a + b; });
    }
    if constexpr (GraphMetric<Chosen>) {
      constexpr std::size_t most_pairs = std::size_t{1} << 23U;
      const std::size_t pairs = std::size_t{instance_.depot_count()} * size();
      if (pairs > most_pairs || !detail_graph(locator.metric()).driven().is_crowded()) return;
      table_.resize(pairs);
      locator.metric().table(index_range(0, instance_.depot_count()), vertices_, table_.data());
    }
  }

  void weigh() {
    weights_.reserve(size());
    for (const Index vertex : vertices_) {
      weights_.push_back(radial_weight(instance_, vertex - instance_.depot_count()));
      total_weight_ += weights_.back();
    }
  }

  static std::vector<Index> weighted_vertices(const I& instance) {
    std::vector<Index> vertices;
    for (Index v = 0; v < instance.customer_count(); ++v) {
      if (radial_weight(instance, v) > 0) vertices.push_back(instance.customer_vertex(v));
    }
    return vertices;
  }

  const I& instance_;
  decltype(std::declval<const I&>().undirected_metric()) metric_;
  std::vector<Index> vertices_;
  Locator<M> locator_;
  Buffer<double> weights_;
  Buffer<double> node_weights_;
  std::vector<double> table_;
  double total_weight_ = 0;
  bool is_local_ = false;
};

}  // namespace clr::detail
