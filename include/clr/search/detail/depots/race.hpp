// Sets of depots race by successive halving: location models propose them, each is priced for a
// short while, and the worse half drops out.
#pragma once

#include <array>
#include <bit>
#include <clr/search/detail/depots/field.hpp>
#include <clr/search/detail/depots/location.hpp>

namespace clr::detail::routing::search {

template <SetPricer Pricer>
class Race {
 public:
  /// Requires that all three outlive it.
  Race(Field<Pricer>& field, Budget& budget, Random& random)
      : field_(&field), pricer_(&field.pricer()), budget_(&budget), random_(&random) {}

  /// Spends about half of the budget, and leaves a few finalists in the field. It does nothing if
  /// there is only one sensible set. `hints` are sets worth trying.
  void run(const std::vector<DepotSet>& hints) {
    const Resources& resources = pricer_->resources();
    const std::size_t free = resources.with_free_depots().size();
    if (resources.depot_count() <= std::max<std::size_t>(free, 1)) return;

    std::size_t places = first_places();
    propose(places, hints);
    const int halvings = static_cast<int>(std::bit_width(places));
    const int rounds = std::max(1, halvings - tuned::race::halvings_left);
    for (int round = 1; round <= rounds && field_->size() > 0; ++round) {
      if (budget_->monitor().should_stop()) return;
      const std::size_t runs = std::clamp(places, field_->size(), 2 * field_->size());
      field_->price({tuned::race::share / rounds, runs, false, random_->next()}, *budget_);
      places = (places + 1) / 2;
      field_->eliminate(places, tuned::race::trailing / round);
    }
  }

 private:
  std::size_t first_places() const {
    using namespace tuned::race;
    const double effort = pricer_->effort(*budget_);
    const double sets = std::min(sets_per_root_of_effort * std::sqrt(effort),
                                 slower_sets_factor * std::pow(effort, slower_sets_power));
    return static_cast<std::size_t>(std::clamp(sets, 2.0, most_sets));
  }

  // The best sets of a location model, which starts from the given ones.
  std::vector<DepotSet> shortlist(const Clients& clients, const std::vector<DepotSet>& starts,
                                  Shortlisting wanted, std::uint64_t seed, Budget& budget) const {
    const auto distance = [this](Index a, Index b) { return pricer_->depot_distance(a, b); };
    LocationSearch search(pricer_->resources(), clients, distance, wanted, seed, budget);
    for (const DepotSet& depots : starts) search.offer(depots);
    return search.run();
  }

  double proposal_margin() const {
    const double routing = pricer_->routing_cost(field_->best());
    if (!pricer_->has_rough_models()) return tuned::race::margin * routing;
    if (pricer_->resources().depot_count() <= tuned::race::few_depots) return infinity;
    return tuned::race::rough_margin * routing;
  }

  // Fills the field from two radial models in turn.
  void propose(std::size_t places, const std::vector<DepotSet>& hints) {
    const std::array models{RadialModel{}, RadialModel{tuned::race::discounted_trip, false}};
    const auto& start = field_->best();
    std::vector<DepotSet> starts{start.depots};
    starts.insert(starts.end(), hints.begin(), hints.end());
    const Shortlisting wanted{std::max(places, tuned::race::least_shortlist), proposal_margin()};
    const std::uint64_t seed = random_->next();
    std::array<std::vector<DepotSet>, models.size()> proposals;
    budget_->share_out(tuned::race::proposal_share, models.size(), [&](Index i, Budget& budget) {
      const Clients clients = pricer_->radial_clients(start, models[i]);
      proposals[i] = shortlist(clients, starts, wanted, seed + i, budget);
    });
    if (start.feasible) field_->enter(start.depots, start);
    for (std::size_t rank = 0; rank < places; ++rank) {
      for (const auto& sets : proposals) {
        if (rank < sets.size() && field_->size() < places) field_->enter(sets[rank], start);
      }
    }
  }

  Field<Pricer>* field_;
  const Pricer* pricer_;
  Budget* budget_;
  Random* random_;
};

}  // namespace clr::detail::routing::search
