// A route as the moves see it, with what prices a change to it in constant time.
#pragma once

#include <clr/search/detail/routes/region.hpp>
#include <type_traits>

namespace clr::detail::routing::search {

struct WholeVisit {
  Index node = 0;
  double leg = 0;  ///< The distance from the node before.
};

struct PartVisit {
  Index node = 0;
  double leg = 0;
  double amount = 0;
};

template <Form form>
using Visit = std::conditional_t<form == Form::plain, WholeVisit, PartVisit>;

template <Form form>
Visit<form> make_visit(Index node, double leg, [[maybe_unused]] double amount) {
  if constexpr (form == Form::plain) {
    return {node, leg};
  } else {
    return {node, leg, amount};
  }
}

inline Load load_of(const Region& region, const WholeVisit& visit) {
  return {region.amount(visit.node)};
}
inline Load load_of(const Region& /*region*/, const PartVisit& visit) { return {visit.amount}; }

/// The RouteRules' segments of every prefix and suffix of a route.
class RuleSegments {
 public:
  /// With the route's own depot and vehicle.
  double violation() const { return violation_; }
  /// What it would be with another vehicle. Requires a route with a stop. O(1).
  double violation(const Region& region, Base base) const {
    return region.route_rules().violation(whole_, base);
  }

  /// What it would be with `stop` before visit `position`, between the given nodes. O(1).
  double violation_with(const Region& region, Base base, Index position, Index before, Index stop,
                        Index after) const {
    const Gap& gap = gaps_[position];
    const Leg there = region.leg(before, stop, region.to(stop)[before]);
    const Leg onward = region.leg(stop, after, region.from(stop)[after]);
    const RouteRules::Segment prefix =
        RouteRules::join(gap.prefix, there, region.rule_segment(stop));
    return region.route_rules().violation(RouteRules::join(prefix, onward, gap.suffix), base);
  }

  /// The range of positions outside which the stop would add more violation than `most`.
  /// O(log visits).
  std::pair<Index, Index> positions_for(const Region& region, Index stop, double most) const {
    const RouteRules::Segment& own = region.rule_segment(stop);
    const auto too_early = [&](const Gap& gap) {
      return region.route_rules().clash(own, gap.suffix) > most + violation_;
    };
    const auto in_time = [&](const Gap& gap) {
      return region.route_rules().clash(gap.prefix, own) <= most + violation_;
    };
    const auto first = std::partition_point(gaps_.begin(), gaps_.end(), too_early);
    const auto end = std::partition_point(first, gaps_.end(), in_time);
    return {static_cast<Index>(first - gaps_.begin()), static_cast<Index>(end - gaps_.begin())};
  }

  /// Requires a stop, and that only `count` visits from `position` on are new, or next to new ones.
  /// O(visits).
  void update(const Region& region, Base base, const std::vector<PartVisit>& visits,
              std::size_t position, std::size_t count) {
    assert(visits.size() > 1);
    const auto at = gaps_.begin() + static_cast<std::ptrdiff_t>(std::min(position, gaps_.size()));
    if (visits.size() < gaps_.size()) {
      gaps_.erase(at, at + static_cast<std::ptrdiff_t>(gaps_.size() - visits.size()));
    } else {
      gaps_.insert(at, visits.size() - gaps_.size(), Gap{});
    }
    const std::size_t last = visits.size() - 1;
    const auto leg_to = [&](std::size_t i) {
      return region.leg(visits[i == 0 ? last : i - 1].node, visits[i].node, visits[i].leg);
    };
    const auto segment_at = [&](std::size_t i) -> const RouteRules::Segment& {
      return region.rule_segment(visits[i].node);
    };
    gaps_[0].prefix = segment_at(last);
    gaps_[last].suffix = segment_at(last);
    for (std::size_t i = std::max<std::size_t>(position, 1); i <= last; ++i) {
      gaps_[i].prefix = RouteRules::join(gaps_[i - 1].prefix, leg_to(i - 1), segment_at(i - 1));
    }
    for (std::size_t i = std::min(position + count, last); i-- > 0;) {
      gaps_[i].suffix = RouteRules::join(segment_at(i), leg_to(i + 1), gaps_[i + 1].suffix);
    }
    whole_ = RouteRules::join(gaps_[last].prefix, leg_to(last), gaps_[last].suffix);
    rebase(region, base);
  }

  /// After a change of vehicle. O(1).
  void rebase(const Region& region, Base base) { violation_ = violation(region, base); }

  void clear() {
    gaps_.clear();
    violation_ = 0;
  }

 private:
  // The route on both sides of the leg to a visit.
  struct Gap {
    RouteRules::Segment prefix{};
    RouteRules::Segment suffix{};
  };

  std::vector<Gap> gaps_;
  RouteRules::Segment whole_{};
  double violation_ = 0;
};

struct NoRuleSegments {
  static void clear() {}
};

template <Form form>
struct LiveRoute {
  using Rules = std::conditional_t<form == Form::ordered, RuleSegments, NoRuleSegments>;

  std::vector<Visit<form>> visits{};  ///< The stops, then the depot.
  Load load{};
  double length = 0;  ///< Not kept in the plain form.
  Index depot = 0;
  Index vehicle = 0;
  bool changed = false;  ///< Since the last commit.
  [[no_unique_address]] Rules rules{};

  Index size() const { return static_cast<Index>(visits.size() - 1); }
  Index node_before(Index position) const {
    return visits[position == 0 ? size() : position - 1].node;
  }
  /// Requires that the route visits the stop.
  Index position_of(Index stop) const {
    Index position = 0;
    while (visits[position].node != stop) {
      ++position;
      assert(position < size());
    }
    return position;
  }
};

}  // namespace clr::detail::routing::search
