// Routes for stops that have their depots, by Clarke and Wright's savings among near neighbours.
#pragma once

#include <array>
#include <clr/model/detail/model.hpp>
#include <clr/model/detail/monitor.hpp>
#include <clr/search/detail/parameters.hpp>

namespace clr::detail::routing::search {

class Savings {
 public:
  /// Starts with a route for each stop, all with one type of vehicle. Requires that the model
  /// outlives it.
  Savings(const Model& model, std::vector<Index> depot_of, Index vehicle)
      : model_(&model),
        depot_of_(std::move(depot_of)),
        vehicle_(vehicle),
        may_reverse_(model.metric.symmetric && !model.route_rules().binds()),
        ends_(depot_of_.size()) {
    assert(depot_of_.size() == model.stops.size());
    for (Index s = 0; s < ends_.size(); ++s) {
      End& end = ends_[s];
      end.other = s;
      end.load = {model.amount(s)};
      end.out = model.distance(depot_of_[s], model.vertex(s));
      end.back = model.metric.symmetric ? end.out : model.distance(model.vertex(s), depot_of_[s]);
      if (model.route_rules().binds()) segments_.push_back(model.visit(s, model.amount(s)));
    }
  }

  /// Routes that keep the capacity and the RouteRules, unless they have a single stop. The first
  /// pass joins the given neighbours, and later ones the neighbours among the ends that are left.
  /// O(stops log stops). Throws Cancelled if stopped.
  Routes run(const NeighbourLists& neighbours, Monitor& monitor, const std::stop_token& stop) && {
    using namespace tuned::construction;
    std::vector<Index> ends = index_range(0, ends_.size());
    bool has_joined = join_all(ends, neighbours, monitor);
    for (int pass = 1; pass < savings_passes && has_joined; ++pass) {
      keep_joinable(ends);
      if (ends.size() < 2) break;
      const NeighbourLists among_ends =
          model_->metric.neighbours(model_->vertices_of(ends), neighbours_among_ends, stop);
      has_joined = join_all(ends, among_ends, monitor);
    }
    return routes();
  }

 private:
  // All but the links and distances hold only for a stop at an end of its route.
  struct End {
    std::array<Index, 2> links{no_index, no_index};
    Index other = 0;
    bool first = true;  // Whether the route starts here.
    Load load{};
    double out = 0;
    double back = 0;

    bool is_inner() const { return links[1] != no_index; }
    void link(Index stop) { links[links[0] == no_index ? 0 : 1] = stop; }
  };

  struct Join {
    float saving;
    Index from;
    Index to;
  };

  Base base_of(Index stop) const { return model_->resources().base(depot_of_[stop], vehicle_); }
  bool has_room(Index end, Load more) const {
    return LoadRule::violation(LoadRule::join(ends_[end].load, more), base_of(end)) == 0;
  }

  void keep_joinable(std::vector<Index>& ends) const {
    std::erase_if(ends, [&](Index s) { return ends_[s].is_inner(); });
    double lightest = infinity;
    for (const Index s : ends) lightest = std::min(lightest, ends_[s].load.delivered);
    std::erase_if(ends, [&](Index s) { return !has_room(s, Load{lightest}); });
  }

  // False if no join was made.
  bool join_all(const std::vector<Index>& ends, const NeighbourLists& neighbours,
                Monitor& monitor) {
    bool has_joined = false;
    for (const Join& join : joins(ends, neighbours, monitor)) {
      if (try_join(join)) has_joined = true;
    }
    return has_joined;
  }

  // Those that save something, best first.
  std::vector<Join> joins(const std::vector<Index>& ends, const NeighbourLists& neighbours,
                          Monitor& monitor) const {
    constexpr double lowest_float = std::numeric_limits<float>::lowest();
    std::vector<Join> found;
    double unit = std::numeric_limits<double>::min();  // Keeps a saving within a float.
    for (const Index s : ends) unit = std::max(unit, ends_[s].out + ends_[s].back);
    const auto offer = [&](Index a, Index b) {
      const double between = model_->distance(model_->vertex(a), model_->vertex(b));
      const double saving = ends_[a].back + ends_[b].out - between;
      if (base_of(a).cost(saving, 0) < 0) return;
      found.push_back({static_cast<float>(std::max(saving / unit, lowest_float)), a, b});
    };
    for (Index i = 0; i < ends.size(); ++i) {
      if (i % tuned::work::items_per_poll == 0) monitor.throw_if_stopped();
      for (const Index j : neighbours[i]) {
        const Index a = ends[i];
        const Index b = ends[j];
        if (depot_of_[a] != depot_of_[b] || !has_room(a, ends_[b].load)) continue;
        const auto back = neighbours[j];
        const bool is_offered = j < i && std::find(back.begin(), back.end(), i) != back.end();
        if (is_offered) continue;
        offer(a, b);
        if (!may_reverse_) offer(b, a);
      }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const Join& a, const Join& b) { return a.saving > b.saving; });
    return found;
  }

  bool try_join(const Join& offer) {
    End& a = ends_[offer.from];
    End& b = ends_[offer.to];
    if (a.is_inner() || b.is_inner() || a.other == offer.to) return false;
    const Index head = a.other;
    const Index tail = b.other;
    const bool keeps_directions = ends_[head].first && b.first;
    if (!has_room(offer.from, b.load) || !(may_reverse_ || keeps_directions)) return false;
    if (model_->route_rules().binds()) {
      const Segment both = join(*model_, segments_[head], segments_[offer.to]);
      const Segment route = rooted(*model_, both, depot_of_[head]);
      if (evaluate(*model_, route, base_of(head)).violation > 0) return false;
      segments_[head] = both;
    }
    const Load load = LoadRule::join(a.load, b.load);
    a.link(offer.to);
    b.link(offer.from);
    ends_[head].other = tail;
    ends_[head].first = true;
    ends_[head].load = load;
    ends_[tail].other = head;
    ends_[tail].first = false;
    ends_[tail].load = load;
    return true;
  }

  Routes routes() const {
    Routes result;
    for (Index s = 0; s < ends_.size(); ++s) {
      if (ends_[s].is_inner() || !ends_[s].first) continue;
      Route& route = result.emplace_back(Route{.depot = depot_of_[s], .vehicle = vehicle_});
      Index before = no_index;
      for (Index at = s; at != no_index;) {
        route.stops.push_back(at);
        const auto [one, two] = ends_[at].links;
        const Index next = one == before ? two : one;
        before = at;
        at = next;
      }
    }
    return result;
  }

  const Model* model_;
  std::vector<Index> depot_of_;
  Index vehicle_;
  bool may_reverse_;
  std::vector<End> ends_;
  std::vector<Segment>
      segments_;  // If rules bind: by the first stop of a route, without its depot.
};

}  // namespace clr::detail::routing::search
