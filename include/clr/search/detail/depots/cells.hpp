// A facility location model of a large instance, whose clients are cells of neighbouring stops.
#pragma once

#include <clr/core/detail/random.hpp>
#include <clr/search/detail/depots/clients.hpp>

namespace clr::detail::routing::search {

using Cells = std::vector<std::vector<Index>>;

/// The stops nearest to each of `count` random ones, in random order; no cell is empty. One query
/// of the metric's nearest(), which throws Cancelled if `stop` is requested.
inline Cells make_cells(const Model& model, std::size_t count, Random& random,
                        const std::stop_token& stop) {
  assert(count > 0);
  const std::size_t n = model.stops.size();
  Cells cells(std::min(count, n));
  // Stops are numbered route by route, so one from each range spreads the centres evenly.
  std::vector<Index> centres;
  for (std::size_t c = 0; c < cells.size(); ++c) {
    const std::size_t first = c * n / cells.size();
    const std::size_t end = (c + 1) * n / cells.size();
    centres.push_back(static_cast<Index>(first) + random.below(end - first));
  }
  const auto nearest =
      model.metric.nearest(model.vertices_of(centres), model.stop_vertices(), stop);
  for (Index s = 0; s < n; ++s) cells[nearest[s].source].push_back(s);
  std::erase_if(cells, [](const std::vector<Index>& cell) { return cell.empty(); });
  for (std::vector<Index>& cell : cells) random.shuffle(cell);
  return cells;
}

/// From each of some stops to each depot and back, row by row.
inline std::vector<double> round_trips(const Model& model, std::span<const Index> stops) {
  const DepotSet depots = index_range(0, model.depot_count());
  const std::vector<Index> vertices = model.vertices_of(stops);
  std::vector<double> trips(stops.size() * depots.size());
  model.metric.table(vertices, depots, trips.data());
  if (model.metric.symmetric) {
    for (double& trip : trips) trip *= 2;
    return trips;
  }
  std::vector<double> out(trips.size());
  model.metric.table(depots, vertices, out.data());
  for (std::size_t i = 0; i < stops.size(); ++i) {
    for (const Index u : depots) trips[i * depots.size() + u] += out[u * stops.size() + i];
  }
  return trips;
}

/// Charges each cell its share of the round trips of `vehicle`, when that is full. The distances
/// are those of up to `samples` of its stops. O(cells · samples · m). Throws Cancelled if stopped.
inline Clients cell_clients(const Model& model, const Cells& cells, const Vehicle& vehicle,
                            std::size_t samples, Monitor& monitor) {
  constexpr std::size_t block = tuned::construction::cells_per_poll;
  const std::size_t m = model.depot_count();
  Clients clients{std::vector<double>(cells.size())};
  clients.costs.assign(m, clients.loads);
  const auto sample_of = [&](std::size_t c) {
    return std::span(cells[c]).first(std::min(samples, cells[c].size()));
  };
  for (std::size_t first = 0; first < cells.size(); first += block) {
    monitor.throw_if_stopped();
    const std::size_t end = std::min(cells.size(), first + block);
    std::vector<Index> sampled;
    for (std::size_t c = first; c < end; ++c) {
      sampled.insert(sampled.end(), sample_of(c).begin(), sample_of(c).end());
    }
    const std::vector<double> trips = round_trips(model, sampled);
    std::size_t row = 0;
    for (std::size_t c = first; c < end; ++c) {
      double& load = clients.loads[c];
      for (const Index s : cells[c]) load += model.amount(s);
      const double share_of_stops = static_cast<double>(cells[c].size()) / model.stop_count();
      const double routes = load > 0 ? load / vehicle.capacity : share_of_stops;
      const std::size_t size = sample_of(c).size();
      for (Index u = 0; u < m; ++u) {
        double trip = 0;
        for (std::size_t i = row; i < row + size; ++i) trip += trips[i * m + u];
        trip /= static_cast<double>(size);
        clients.costs[u][c] =
            routes * Base{model.site(u), vehicle}.cost(trip, load / routes) +
            out_of_reach_cost(vehicle, trip, violation_alone(model, cells[c][0], u));
      }
      row += size;
    }
  }
  return clients;
}

}  // namespace clr::detail::routing::search
