// The dual ascent without a list of pairs: each facility looks only as far as it must.
#pragma once

#include <clr/core/detail/min_heap.hpp>
#include <clr/core/execution.hpp>
#include <clr/ufl/detail/ascent.hpp>
#include <clr/ufl/detail/coverage.hpp>
#include <span>
#include <vector>

namespace clr::detail {

/// When offers of weight * (time - price) reach `cost`, or infinity if not by `horizon`. The sum
/// is convex, so Newton's method from above lands on the exact piece in a few passes.
inline double time_to_raise(const Buffer<Prospect>& bidders, double cost, double horizon) {
  for (double time = horizon;;) {
    double speed = 0;
    double missing = cost;
    for (const Prospect& bidder : bidders) {
      const double weight = bidder.price < time ? bidder.weight : 0;
      speed += weight;
      missing += weight * bidder.price;
    }
    const double earlier = speed > 0 ? missing / speed : infinity;
    if (earlier >= time) return time == horizon && earlier > time ? infinity : time;
    time = earlier;
  }
}

/// The first time from `time` on at which the offers reach `cost`, if nothing else opens; infinity
/// if not by `horizon`. Pretending that no more clients are served can only make it sooner, so
/// that is repeated until none is.
inline double opening_time(Buffer<Prospect>& prospects, double cost, double time, double horizon,
                           AscentRule rule) {
  for (bool first = true; time < infinity; first = false) {
    std::size_t waiting = 0;
    for (const Prospect& client : prospects) {
      if (client.payment > time) {
        prospects[waiting++] = client;
      } else if (rule != AscentRule::withdraw) {
        cost -= client.weight * (client.payment - client.price);
      }
    }
    const std::size_t served = prospects.size() - waiting;
    prospects.truncate(waiting);
    if (cost <= 0 || (served == 0 && !first)) break;
    time = std::max(time, time_to_raise(prospects, cost, horizon));
  }
  return time;
}

/// An opening never brings another forward, so the queue holds lower bounds, and only the facility
/// at its front is looked at again. O(n + m) memory.
template <AnyInstance I>
Ascent lazy_ascent(const Clients<I>& clients, std::span<const double> costs, AscentRule rule,
                   const Execution& execution, std::span<const double> caps = {}) {
  constexpr double growth = 1.4;  // Of the horizon: about twice the clients, in the plane.
  Coverage<I> coverage(clients, caps);
  Ascent result;
  MinHeap<double> queue;
  const auto open = [&](Index i, double time) {
    coverage.open(i, rule == AscentRule::freeze ? time : 0);
    result.open.push_back(i);
  };
  const auto base = [&](Index i) { return clients.instance().half_route_cost(i); };
  for (Index i = 0; i < costs.size(); ++i) {
    costs[i] == 0 ? open(i, 0) : queue.push(base(i) + costs[i] / clients.total_weight(), i);
  }

  Buffer<Prospect> prospects;
  while (!queue.empty() && queue.top().key < coverage.highest_payment()) {
    throw_if_cancelled(execution);
    auto [time, i] = queue.pop();
    double horizon = base(i) + growth * (time - base(i));
    if (!clients.is_local() || horizon <= time || horizon >= coverage.highest_payment()) {
      horizon = infinity;
    }
    const double rival = queue.empty() ? infinity : queue.top().key;
    for (const double cell_share : cell_shares) {
      const double settled = rule == AscentRule::withdraw ? time : 0;
      const bool exact = coverage.prospects(i, horizon, settled, cell_share, prospects);
      time = opening_time(prospects, costs[i], time, horizon, rule);
      if (time > rival || time == infinity) {
        if (std::min(time, horizon) < infinity) queue.push(std::min(time, horizon), i);
        break;
      }
      if (exact) {
        open(i, time);
        break;
      }
    }
  }
  result.payments = coverage.payments();
  return result;
}

}  // namespace clr::detail
