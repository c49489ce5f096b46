// A constrained forest that covers only some of the customers.
#pragma once

#include <clr/cover/forest.hpp>
#include <span>
#include <vector>

namespace clr {

struct PartialForest {
  /// Those that it covers, in rising order.
  std::vector<Index> customers{};
  /// For each of them, the next vertex on the way to its tree's depot: a depot's number, or the
  /// number of depots plus a position in `customers`.
  std::vector<Index> parent{};
  /// As for a Forest.
  double weight = 0;
};

namespace detail {

/// Throws InvalidInput unless the customers exist and are in rising order.
inline std::vector<Index> vertices_of(std::span<const Index> customers, Index depot_count,
                                      Index customer_count) {
  std::vector<Index> vertices(customers.size());
  for (std::size_t i = 0; i < customers.size(); ++i) {
    if (customers[i] >= customer_count) {
      throw InvalidInput(wording("customer ", mention::customer(customers[i]), " does not exist"));
    }
    if (i > 0 && customers[i] <= customers[i - 1]) {
      throw InvalidInput(message("the customers are not in rising order at ", customers[i]));
    }
    vertices[i] = depot_count + customers[i];
  }
  return vertices;
}

/// The entries at these places.
inline std::vector<double> entries_at(std::span<const double> values,
                                      std::span<const Index> places) {
  std::vector<double> entries(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) entries[i] = values[places[i]];
  return entries;
}

}  // namespace detail

/// The lightest constrained forest on `customers`, given the `open` depots that are paid for
/// already. Requires customers in rising order; throws InvalidInput otherwise. Takes one
/// nearest_sources() and one minimum_spanning_tree().
template <AnyInstance I>
PartialForest partial_forest(const I& instance, std::span<const Index> customers,
                             std::span<const Index> open = {}, const Execution& execution = {}) {
  const Index depots = instance.depot_count();
  const auto vertices = detail::vertices_of(customers, depots, instance.customer_count());
  const auto attachments = detail::cheapest_attachments(instance, open, 0.5, execution);
  if (customers.empty()) return {};
  const auto tree = minimum_spanning_tree(instance.undirected_metric(), vertices, execution);
  const auto spokes = detail::entries_at(detail::distances_of(attachments), customers);
  const auto root = static_cast<Index>(customers.size());
  PartialForest forest{{customers.begin(), customers.end()}, std::vector<Index>(root)};
  for (const auto& [child, parent, weight] :
       detail::towards_root(detail::add_hub(detail::towards_root(tree, 0), spokes), root)) {
    forest.parent[child] = parent == root ? attachments[customers[child]].source : depots + parent;
    forest.weight += weight;
  }
  return forest;
}

}  // namespace clr
