// Some routes of a large solution, as a model of their own.
#pragma once

#include <clr/search/detail/routes/region.hpp>

namespace clr::detail::routing::search {

/// Stops near its centre are free to move; each run of other stops is one piece.
struct Extract {
  std::vector<Index> slots{};  ///< The places of its routes in the large solution.
  std::vector<Piece> pieces{};
  std::vector<Index> free{};  ///< The pieces near the centre.
  DepotSet depots{};
  Resources resources{};  ///< What the rest of the solution leaves to it.
  Routes routes{};        ///< Over the pieces and the positions in `depots`.

  /// The stops and amounts of piece i are those from starts[i] to starts[i + 1].
  std::vector<std::size_t> starts{0};
  std::vector<std::pair<Index, double>> contents{};

  /// A new piece of one stop, which must be served as it is.
  Index add_piece(const Model& model, Index stop, double amount) {
    pieces.push_back({.segment = model.visit(stop, amount)});
    contents.emplace_back(stop, amount);
    starts.push_back(contents.size());
    return static_cast<Index>(pieces.size() - 1);
  }

  void extend_last_piece(const Model& model, Index stop, double amount) {
    assert(!pieces.empty());
    Segment& run = pieces.back().segment;
    run = join(model, run, model.visit(stop, amount));
    contents.emplace_back(stop, amount);
    ++starts.back();
  }

  /// One of its routes in the terms of the model.
  Route expanded(const Model& model, const Route& route) const {
    Route result{.depot = depots[route.depot], .vehicle = route.vehicle};
    for (std::size_t i = 0; i < route.stops.size(); ++i) {
      const Index piece = route.stops[i];
      for (std::size_t k = starts[piece]; k < starts[piece + 1]; ++k) {
        result.stops.push_back(contents[k].first);
        if (!model.splitting.allowed) continue;
        const bool part = pieces[piece].divisible && !route.amounts.empty();
        result.amounts.push_back(part ? route.amounts[i] : contents[k].second);
      }
    }
    return result;
  }
};

}  // namespace clr::detail::routing::search
