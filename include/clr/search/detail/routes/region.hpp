// A model small enough to hold all of its distances: a whole instance, or a part of a large one.
#pragma once

#include <clr/model/detail/model.hpp>
#include <clr/model/detail/monitor.hpp>
#include <clr/search/detail/parameters.hpp>
#include <clr/search/detail/routes/form.hpp>
#include <map>
#include <optional>
#include <utility>

namespace clr::detail::routing::search {

/// A stop of the model, or a run of its stops that moves as one.
struct Piece {
  Segment segment{};
  double prize = infinity;
  Index group = no_index;
  bool divisible = false;
  double regret = 0;  ///< The highest prize of its group, less its own. The region sets it.
};

/// Its stops are pieces. Nodes 0 to n - 1 are the stops, and node n + u is depot u.
class Region {
 public:
  /// Empty if the monitor says stop before it is ready. Requires that the model outlives it.
  /// O(nodes²) time and memory.
  static std::optional<Region> build(const Model& model, std::vector<Piece> pieces,
                                     Resources resources, Monitor& monitor) {
    Region region(model, std::move(pieces), std::move(resources));
    if (!region.measure(monitor)) return std::nullopt;
    region.find_neighbours();
    region.find_groups();
    return region;
  }

  Index stop_count() const { return static_cast<Index>(amounts_.size()); }
  Index depot_count() const { return resources_.depot_count(); }
  Index depot_node(Index depot) const { return stop_count() + depot; }
  const Resources& resources() const { return resources_; }
  const Site& site(Index depot) const { return resources_.sites[depot]; }
  const Vehicle& vehicle(Index type) const { return resources_.vehicles[type]; }
  bool mixed_fleet() const { return resources_.vehicles.size() > 1; }
  double largest_capacity() const { return largest_capacity_; }

  const Piece& piece(Index stop) const { return pieces_[stop]; }
  double amount(Index stop) const { return amounts_[stop]; }
  double prize(Index stop) const { return pieces_[stop].prize; }
  /// Between the first and the last stop of a piece; 0 unless vehicles pay differently for it.
  double length_within(Index stop) const { return pieces_[stop].segment.length; }
  double total_amount() const { return total_amount_; }
  /// A positive unit for loads.
  double mean_amount() const {
    const double mean = std::min(total_amount_ / stop_count(), largest_capacity_);
    return mean > 0 ? mean : 1;
  }
  const Splitting& splitting() const { return model_->splitting; }
  /// Whether some stop may be left out.
  bool has_choices() const { return has_choices_; }
  bool has_groups() const { return !groups_.empty(); }
  /// The stops of which one is served, for a stop that has a group.
  std::span<const Index> members(Index stop) const {
    assert(pieces_[stop].group != no_index);
    return groups_[pieces_[stop].group];
  }

  /// The cheapest form of the moves that can do all that it allows.
  Form form() const {
    if (route_rules().binds()) return Form::ordered;
    const bool plain = resources_.has_plain_fleet() && !has_choices_ && !splitting().allowed;
    return plain ? Form::plain : Form::flexible;
  }

  /// The distances from a node to every node, and to it from every node.
  const double* from(Index node) const { return &from_[node * size_]; }
  const double* to(Index node) const { return to_.empty() ? from(node) : &to_[node * size_]; }
  double distance(Index a, Index b) const { return from(a)[b]; }
  double round_trip(Index a, Index b) const { return from(a)[b] + to(a)[b]; }

  /// The stops nearest to a stop, starting with itself.
  std::span<const Index> neighbours(Index stop) const { return neighbours_[stop]; }

  const RouteRules& route_rules() const { return model_->route_rules(); }
  /// Of a stop with all of its amount, or of a depot. Requires that the rules bind.
  const RouteRules::Segment& rule_segment(Index node) const { return rule_segments_[node]; }
  /// The drive between two nodes that are `length` apart. Requires that the rules bind.
  Leg leg(Index a, Index b, double length) const {
    const double driven = driven_.empty() ? length : driven_[a * size_ + b];
    return {times_.empty() ? driven * pace_ : times_[a * size_ + b], driven};
  }

  Segment visit(Index stop, double amount) const {
    return {stop, stop, length_within(stop), Load{amount}, pieces_[stop].segment.rules};
  }
  Segment depot(Index u) const {
    Segment segment{.entry = depot_node(u), .exit = depot_node(u)};
    if (route_rules().binds()) segment.rules = rule_segment(depot_node(u));
    return segment;
  }

 private:
  Region(const Model& model, std::vector<Piece> pieces, Resources resources)
      : model_(&model),
        resources_(std::move(resources)),
        pieces_(std::move(pieces)),
        largest_capacity_(resources_.largest_capacity()),
        pace_(1 / model.rules().speed),
        size_(pieces_.size() + resources_.sites.size()) {
    assert(!pieces_.empty());
    for (Piece& piece : pieces_) {
      amounts_.push_back(piece.segment.load.delivered);
      total_amount_ += amounts_.back();
      has_choices_ = has_choices_ || piece.prize < infinity;
      if (!mixed_fleet()) piece.segment.length = 0;
    }
  }

  bool measure(Monitor& monitor) {
    std::vector<Index> entries;
    std::vector<Index> exits;
    const auto add_node = [&](const Segment& segment) {
      entries.push_back(segment.entry);
      exits.push_back(segment.exit);
      if (route_rules().binds()) rule_segments_.push_back(segment.rules);
    };
    for (const Piece& piece : pieces_) add_node(piece.segment);
    for (const Site& site : resources_.sites) add_node(model_->depot(site.number));

    const auto fill = [&](std::vector<double>& table, const auto& write_rows) {
      constexpr std::size_t block = tuned::region::rows_per_poll;
      table.resize(size_ * size_);
      for (std::size_t i = 0; i < size_; i += block) {
        if (monitor.should_stop()) return false;
        const Vertices rows = Vertices(exits).subspan(i, std::min(block, size_ - i));
        write_rows(rows, entries, &table[i * size_]);
      }
      for (std::size_t i = 0; i < size_; ++i) table[i * size_ + i] = 0;
      return true;
    };
    const auto fill_if_given = [&](std::vector<double>& table, const Measure& given) {
      return !given ||
             fill(table, [&](Vertices a, Vertices b, double* out) { given.table(a, b, out); });
    };
    if (!fill(from_, model_->metric.table)) return false;
    if (!model_->metric.symmetric || entries != exits) transpose();
    if (!route_rules().binds()) return true;
    return fill_if_given(times_, model_->rules().travel_time) &&
           fill_if_given(driven_, model_->rules().travel_distance);
  }

  void transpose() {
    to_.resize(from_.size());
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t j = 0; j < size_; ++j) to_[i * size_ + j] = from_[j * size_ + i];
    }
  }

  // Sorting only those within a radius, which adapts from stop to stop, beats a selection.
  void find_neighbours() {
    const Index n = stop_count();
    const bool needs_more = n > tuned::region::stops_for_more_neighbours || has_choices_;
    const Index width =
        std::min(n, needs_more ? tuned::region::more_neighbours : tuned::region::neighbours);
    neighbours_ = NeighbourLists(n, width);
    std::vector<Ranked> nearby(n + 1);
    double radius = infinity;
    for (Index s = 0; s < n; ++s) {
      Index count = 0;
      for (const double guess : tuned::region::radius_guesses) {
        count = gather(s, guess < infinity ? guess * radius : infinity, nearby);
        if (count >= width) break;
      }
      const auto last = nearby.begin() + width;
      if (count > 2 * width) {
        std::nth_element(nearby.begin(), last - 1, nearby.begin() + count);
        count = width;
      }
      std::sort(nearby.begin(), nearby.begin() + count);
      radius = nearby[width - 1].first;
      for (Index i = 0; i < width; ++i) neighbours_[s][i] = nearby[i].second;
    }
  }

  // Writes the stop and those within the radius, without a branch. Returns how many they are.
  Index gather(Index stop, double radius, std::vector<Ranked>& nearby) const {
    const double* out = from(stop);
    const double* back = to(stop);
    nearby[0] = {-1, stop};
    Index count = 1;
    for (Index other = 0; other < stop_count(); ++other) {
      const double length = std::min(out[other], back[other]);
      nearby[count] = {length, other};
      count += static_cast<Index>(length <= radius) & static_cast<Index>(other != stop);
    }
    return count;
  }

  // Numbers the groups from 0.
  void find_groups() {
    std::map<Index, Index> numbers;
    for (Index s = 0; s < stop_count(); ++s) {
      Index& group = pieces_[s].group;
      if (group == no_index) continue;
      numbers.try_emplace(group, static_cast<Index>(numbers.size()));
      group = numbers[group];
      groups_.resize(numbers.size());
      groups_[group].push_back(s);
    }
    for (const std::vector<Index>& members : groups_) {
      double highest = 0;
      for (const Index s : members) highest = std::max(highest, pieces_[s].prize);
      for (const Index s : members) pieces_[s].regret = highest - pieces_[s].prize;
    }
  }

  const Model* model_;
  Resources resources_;
  std::vector<Piece> pieces_;
  std::vector<double> amounts_;
  double total_amount_ = 0;
  double largest_capacity_;
  double pace_;
  bool has_choices_ = false;
  std::vector<std::vector<Index>> groups_;

  std::size_t size_;
  std::vector<double> from_;
  std::vector<double> to_;      // Empty if the distances are symmetric.
  std::vector<double> times_;   // Empty if they follow from the distances,
  std::vector<double> driven_;  // as these may.
  std::vector<RouteRules::Segment> rule_segments_;
  NeighbourLists neighbours_;
};

static_assert(Network<Region>);

/// The whole model as one region, numbered alike.
inline std::optional<Region> whole_region(const Model& model, Monitor& monitor) {
  std::vector<Piece> pieces;
  pieces.reserve(model.stops.size());
  for (Index s = 0; s < model.stop_count(); ++s) {
    pieces.push_back({.segment = model.visit(s, model.amount(s)),
                      .prize = model.prize(s),
                      .group = model.group(s),
                      .divisible = model.splitting.allowed});
  }
  return Region::build(model, std::move(pieces), model.resources(), monitor);
}

}  // namespace clr::detail::routing::search
