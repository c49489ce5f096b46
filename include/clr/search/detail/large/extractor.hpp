// Cuts extracts out of a large solution, and puts their improved routes back.
#pragma once

#include <clr/core/detail/random.hpp>
#include <clr/search/detail/large/shares.hpp>
#include <unordered_map>

namespace clr::detail::routing::search {

/// A solution from which extracts that share no route can be taken, and improved at once. It keeps
/// the depots' limits and all counts, but single routes may break theirs.
class Extractor {
 public:
  /// Requires that the model outlives it. Throws Cancelled if `stop` is requested.
  Extractor(const Model& model, Routes routes, const std::stop_token& stop, std::uint64_t seed)
      : model_(&model),
        random_(seed),
        routes_(std::move(routes)),
        usage_(model.resources()),
        route_of_(model.stops.size(), no_index),
        visits_(model.stops.size()),
        reached_(model.stops.size()) {
    neighbours_ = model.metric.neighbours(model.stop_vertices(), tuned::extracts::neighbours, stop);
    for (Index s = 0; !model.rules().groups.empty() && s < model.stop_count(); ++s) {
      if (model.group(s) != no_index) members_[model.group(s)].push_back(s);
    }
    for (Index t = 0; t < routes_.size(); ++t) attach(t);
  }

  /// Without its empty slots. O(stops).
  Routes routes() const {
    Routes result;
    std::copy_if(routes_.begin(), routes_.end(), std::back_inserter(result),
                 [](const Route& route) { return !route.stops.empty(); });
    return result;
  }
  /// O(m).
  double opening_cost() const { return model_->resources().opening_cost(usage_.used_depots()); }

  /// Starts a sweep through these stops in random order.
  void sweep(std::vector<Index> centres) {
    centres_ = std::move(centres);
    random_.shuffle(centres_);
    sweep_start_ = serial_;
  }
  bool sweep_is_over() const { return centres_.empty(); }

  /// Up to `count` extracts of about `size` pieces, around the next stops that this sweep has not
  /// reached. Each takes O(size + m) and the length of its routes.
  std::vector<Extract> take(std::size_t count, std::size_t size, std::size_t spare_depots) {
    std::vector<Extract> extracts;
    owner_.resize(routes_.size());
    const Index first = serial_ + 1;
    while (extracts.size() < count && !centres_.empty()) {
      const Index centre = centres_.back();
      centres_.pop_back();
      if (reached_[centre] > sweep_start_ || is_taken(centre, first, no_index)) continue;
      Extract& extract = extracts.emplace_back();
      const std::vector<Index> stops = grow(extract, centre, size, first);
      choose_depots(extract, centre, spare_depots);
      contract(extract);
      if (model_->rules().allow_leaving_out()) offer_choices(extract, stops);
    }
    std::erase_if(extracts, [](const Extract& extract) { return extract.pieces.empty(); });
    share_resources(*model_, usage_, routes_, extracts);
    return extracts;
  }

  /// Replaces the extract's slots by its routes.
  void put_back(const Extract& extract) {
    for (const Index t : extract.slots) {
      detach(t);
      vacant_.push_back(t);
    }
    for (const Route& route : extract.routes) {
      if (vacant_.empty()) {
        vacant_.push_back(static_cast<Index>(routes_.size()));
        routes_.emplace_back();
      }
      routes_[vacant_.back()] = extract.expanded(*model_, route);
      attach(vacant_.back());
      vacant_.pop_back();
    }
  }

 private:
  void detach(Index t) {
    Route& route = routes_[t];
    usage_.remove_route(route.depot, route.vehicle);
    usage_.add_load(route.depot, -load_of(*model_, route));
    if (usage_.routes_at(route.depot) == 0) usage_.clear_load(route.depot);
    for (const Index stop : route.stops) --visits_[stop];
    route.stops.clear();
  }

  void attach(Index t) {
    assert(!routes_[t].stops.empty());
    usage_.add_route(routes_[t].depot, routes_[t].vehicle);
    usage_.add_load(routes_[t].depot, load_of(*model_, routes_[t]));
    for (const Index stop : routes_[t].stops) {
      route_of_[stop] = t;
      ++visits_[stop];
    }
  }

  // Whether an extract from `first` on, other than `self`, has the stop or its route.
  bool is_taken(Index stop, Index first, Index self) const {
    const Index owner = visits_[stop] > 0 ? owner_[route_of_[stop]] : reached_[stop];
    return owner >= first && owner != self;
  }

  // Of the stop's group, if it has one.
  std::vector<Index> some_members(Index stop) {
    if (model_->group(stop) == no_index) return {};
    const std::vector<Index>& all = members_.at(model_->group(stop));
    if (all.size() <= tuned::extracts::members) return all;
    std::vector<Index> some(tuned::extracts::members);
    for (Index& member : some) member = all[random_.below(all.size())];
    return some;
  }

  // Breadth first through neighbours, and along the routes where those run out. It claims the
  // routes that it meets, and returns the stops.
  std::vector<Index> grow(Extract& extract, Index centre, std::size_t size, Index first) {
    const Index self = ++serial_;
    std::vector<Index>& slots = extract.slots;
    std::vector<Index> queue;
    const auto full = [&] { return queue.size() + slots.size() >= size; };
    const auto reach = [&](Index stop) {
      if (reached_[stop] >= first || is_taken(stop, first, self) || full()) return;
      const Index t = route_of_[stop];
      if (visits_[stop] > 0 && owner_[t] != self) {
        owner_[t] = self;
        slots.push_back(t);
      }
      reached_[stop] = self;
      queue.push_back(stop);
    };
    reach(centre);
    std::size_t followed = 0;
    for (std::size_t head = 0; !full();) {
      if (head < queue.size()) {
        const Index stop = queue[head++];
        for (const Index member : some_members(stop)) reach(member);
        for (const Index other : neighbours_[stop]) reach(other);
      } else if (followed < slots.size()) {
        const std::vector<Index>& stops = routes_[slots[followed++]].stops;
        const auto inside = std::find_if(stops.begin(), stops.end(),
                                         [&](Index stop) { return reached_[stop] == self; });
        std::for_each(inside, stops.end(), reach);
        std::for_each(std::make_reverse_iterator(inside), stops.rend(), reach);
      } else {
        // A closed cluster, which may yet share vehicles or depots with any other.
        const std::size_t before = queue.size();
        for (int tries = 0; tries < tuned::extracts::jumps && queue.size() == before; ++tries) {
          reach(random_.below(reached_.size()));
        }
        if (queue.size() == before) break;
      }
    }
    return queue;
  }

  // The depots of its routes, and those nearest to the centre: `spare` and more for each of those.
  void choose_depots(Extract& extract, Index centre, std::size_t spare) {
    for (const Index t : extract.slots) extract.depots.push_back(routes_[t].depot);
    sort_unique(extract.depots);
    const DepotSet all = index_range(0, model_->depot_count());
    const std::size_t counted = tuned::extracts::depots_counted_anyway + extract.depots.size();
    const std::size_t wanted =
        std::min({all.size(), tuned::extracts::most_depots, spare * counted});
    std::vector<double> distances(all.size());
    model_->metric.table({&model_->stops[centre].vertex, 1}, all, distances.data());
    std::vector<Ranked> order;
    for (const Index u : all) order.emplace_back(distances[u], u);
    const auto last = order.begin() + static_cast<std::ptrdiff_t>(wanted);
    std::nth_element(order.begin(), last - 1, order.end());
    for (std::size_t i = 0; i < wanted; ++i) extract.depots.push_back(order[i].second);
    sort_unique(extract.depots);
  }

  void contract(Extract& extract) {
    const bool splits = model_->splitting.allowed;
    piece_of_.clear();
    for (const Index t : extract.slots) {
      const Route& whole = routes_[t];
      const auto depot =
          std::lower_bound(extract.depots.begin(), extract.depots.end(), whole.depot);
      Route& route = extract.routes.emplace_back(Route{
          .depot = static_cast<Index>(depot - extract.depots.begin()), .vehicle = whole.vehicle});
      bool is_in_run = false;
      for (std::size_t i = 0; i < whole.stops.size(); ++i) {
        const Index stop = whole.stops[i];
        const double amount = amount_at(*model_, whole, i);
        if (reached_[stop] == serial_) {
          route.stops.push_back(free_piece(extract, stop, amount));
          is_in_run = false;
        } else if (!is_in_run) {
          route.stops.push_back(extract.add_piece(*model_, stop, amount));
          is_in_run = true;
        } else {
          extract.extend_last_piece(*model_, stop, amount);
        }
        if (!splits) continue;
        route.amounts.resize(route.stops.size());
        route.amounts.back() += amount;
      }
    }
  }

  // All visits to a free stop are one piece.
  Index free_piece(Extract& extract, Index stop, double amount) {
    if (const auto known = piece_of_.find(stop); known != piece_of_.end()) {
      Load& load = extract.pieces[known->second.piece].segment.load;
      load = LoadRule::join(load, Load{amount});
      ++known->second.visits;
      return known->second.piece;
    }
    const Index piece = extract.add_piece(*model_, stop, amount);
    extract.pieces[piece].divisible = model_->splitting.allowed;
    extract.free.push_back(piece);
    if (model_->splitting.allowed || model_->rules().allow_leaving_out()) {
      piece_of_[stop] = {piece, 1};
    }
    return piece;
  }

  // A stop may be left out if the extract has all of its visits. One that is left out may be served
  // if it has no group, or if the extract may leave out the member that is served.
  void offer_choices(Extract& extract, const std::vector<Index>& stops) {
    const auto offer = [&](Index stop, Index piece) {
      extract.pieces[piece].prize = model_->prize(stop);
      extract.pieces[piece].group = model_->group(stop);
    };
    std::vector<Index> groups{no_index};
    for (const Index stop : stops) {
      const auto known = piece_of_.find(stop);
      if (known == piece_of_.end() || known->second.visits < visits_[stop]) continue;
      offer(stop, known->second.piece);
      groups.push_back(model_->group(stop));
    }
    sort_unique(groups);
    for (const Index stop : stops) {
      if (visits_[stop] == 0 &&
          std::binary_search(groups.begin(), groups.end(), model_->group(stop))) {
        offer(stop, free_piece(extract, stop, model_->amount(stop)));
      }
    }
  }

  struct Free {
    Index piece;
    Index visits;
  };

  const Model* model_;
  Random random_;
  Routes routes_;
  std::vector<Index> vacant_;  // Slots of routes_ without a route.
  Usage usage_;
  std::vector<Index> route_of_;  // By stop: one of its routes, if it has any visits.
  std::vector<Index> visits_;
  NeighbourLists neighbours_;
  std::unordered_map<Index, std::vector<Index>> members_;  // By group.

  Index serial_ = 0;                          // The number of the last extract.
  std::vector<Index> reached_;                // By stop: the last extract in which it was free.
  std::vector<Index> owner_;                  // By route: the last extract that claimed it.
  std::unordered_map<Index, Free> piece_of_;  // The free stops of the last extract.
  std::vector<Index> centres_;
  Index sweep_start_ = 0;
};

}  // namespace clr::detail::routing::search
