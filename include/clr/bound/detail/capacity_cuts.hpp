// Rounded capacity inequalities: routes enter a set of customers at least ⌈its load⌉ times.
#pragma once

#include <clr/bound/detail/relaxation.hpp>
#include <clr/graph/edge.hpp>
#include <clr/model/detail/multiplier.hpp>
#include <utility>

namespace clr::detail::routing::bound {

struct CapacityCut {
  std::vector<Index> members;  // In rising order.
  double entries;              // That every solution has at least.
  Multiplier price{};          // Of an entry.
  int idle = 0;                // Renewals since it last had a price.
};

/// Finds sets that a fractional solution enters too seldom, by growing one from each customer.
class Separator {
 public:
  /// `flow` is the use of edges between customers, and `visits` that of each customer.
  Separator(const Relaxation& relaxation, std::span<const WeightedEdge<>> flow,
            std::span<const double> visits)
      : relaxation_(relaxation),
        visits_(visits),
        around_(relaxation.customer_count()),
        flow_in_(relaxation.customer_count()),
        inside_(relaxation.customer_count()) {
    for (const auto& [from, to, amount] : flow) {
      around_[from].emplace_back(to, amount);
      around_[to].emplace_back(from, amount);
    }
  }

  /// With their violations, largest first.
  std::vector<std::pair<double, CapacityCut>> violated(Index largest) {
    for (Index seed = 0; seed < relaxation_.customer_count(); ++seed) grow(seed, largest);
    std::stable_sort(found_.begin(), found_.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    return std::move(found_);
  }
  double steps() const { return steps_; }

 private:
  // Notes the worst set for each number of vehicles, if it is worse than the smaller ones.
  void grow(Index seed, Index largest) {
    std::vector<Index> members;
    std::vector<Index> frontier{seed};
    double load = 0;
    double entered = 0;
    std::pair<double, std::size_t> worst{tuned::cuts::least_violation, 0};
    double worst_entries = 0;
    const auto note = [&] {
      if (worst.second == 0) return;
      CapacityCut cut{
          {members.begin(), members.begin() + static_cast<std::ptrdiff_t>(worst.second)},
          worst_entries};
      std::sort(cut.members.begin(), cut.members.end());
      found_.emplace_back(worst.first, std::move(cut));
      worst.second = 0;
    };
    while (!frontier.empty() && members.size() < largest) {
      const auto next = std::max_element(frontier.begin(), frontier.end(), [&](Index a, Index b) {
        return flow_in_[a] - visits_[a] < flow_in_[b] - visits_[b];
      });
      const Index i = *next;
      *next = frontier.back();
      frontier.pop_back();
      members.push_back(i);
      inside_[i] = true;
      load += relaxation_.loads[i];
      entered += visits_[i] - flow_in_[i];
      for (const auto& [j, amount] : around_[i]) {
        if (flow_in_[j] == 0 && !inside_[j]) frontier.push_back(j);
        flow_in_[j] += amount;
      }
      steps_ +=
          tuned::steps::cut_member +
          tuned::steps::cut_edge * static_cast<double>(frontier.size() + 2 * around_[i].size());
      const double entries = vehicles_for(load);
      if (entries > worst_entries) note();
      if (members.size() < 2 || entries - entered <= worst.first) continue;
      worst = {entries - entered, members.size()};
      worst_entries = entries;
    }
    note();
    for (const Index i : frontier) flow_in_[i] = 0;
    for (const Index i : members) {
      flow_in_[i] = 0;
      inside_[i] = false;
    }
  }

  const Relaxation& relaxation_;
  std::span<const double> visits_;
  std::vector<std::vector<std::pair<Index, double>>> around_;
  std::vector<double> flow_in_;  // The flow between a customer and the set.
  std::vector<bool> inside_;
  std::vector<std::pair<double, CapacityCut>> found_;
  double steps_ = 0;
};

/// The inequalities in use. They require that every customer is served.
class CapacityCuts {
 public:
  explicit CapacityCuts(Index customers) : around_(customers) {}

  Index size() const { return static_cast<Index>(cuts_.size()); }
  CapacityCut& operator[](Index cut) { return cuts_[cut]; }
  const CapacityCut& operator[](Index cut) const { return cuts_[cut]; }
  auto begin() { return cuts_.begin(); }
  auto end() { return cuts_.end(); }
  auto begin() const { return cuts_.begin(); }
  auto end() const { return cuts_.end(); }
  /// Those that hold a customer, in rising order.
  const std::vector<Index>& around(Index customer) const { return around_[customer]; }

  /// Calls `visit(cut)` for those that hold both customers.
  template <std::invocable<Index> Visit>
  void for_each_around(Index i, Index j, Visit visit) const {
    auto other = around_[j].begin();
    for (const Index cut : around_[i]) {
      while (other != around_[j].end() && *other < cut) ++other;
      if (other != around_[j].end() && *other == cut) visit(cut);
    }
  }

  /// Drops those that have had no price for a while, and adds violated ones that overlap little.
  /// The numbers of the cuts change. Returns the steps taken.
  double renew(const Relaxation& relaxation, std::span<const WeightedEdge<>> flow,
               std::span<const double> visits, double typical_price) {
    using namespace tuned::cuts;
    assert(relaxation.serves_all);
    const Index largest =
        std::clamp(separation_size / relaxation.customer_count(), least_members, most_members);
    for (CapacityCut& cut : cuts_) {
      cut.idle = *cut.price > negligible_price * typical_price ? 0 : cut.idle + 1;
    }
    std::erase_if(cuts_, [](const CapacityCut& cut) { return cut.idle >= most_idle; });
    for (auto& list : around_) list.clear();
    for (Index c = 0; c < size(); ++c) enlist(c);

    Separator separator(relaxation, flow, visits);
    std::vector<int> added(around_.size());
    for (auto& [violation, cut] : separator.violated(largest)) {
      const auto is_crowded = [&](Index i) {
        return added[i] >= most_new_at_customer || around_[i].size() >= most_at_customer;
      };
      const auto& members = cut.members;
      const auto& rivals = around_[members.front()];
      if (2 * std::count_if(members.begin(), members.end(), is_crowded) > std::ssize(members) ||
          std::any_of(rivals.begin(), rivals.end(),
                      [&](Index c) { return cuts_[c].members == members; })) {
        continue;
      }
      for (const Index i : members) ++added[i];
      cuts_.push_back(std::move(cut));
      enlist(size() - 1);
    }
    return separator.steps();
  }

 private:
  void enlist(Index cut) {
    for (const Index i : cuts_[cut].members) around_[i].push_back(cut);
  }

  std::vector<CapacityCut> cuts_;
  std::vector<std::vector<Index>> around_;
};

}  // namespace clr::detail::routing::bound
