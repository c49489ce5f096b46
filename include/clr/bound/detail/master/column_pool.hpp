// The routes of one depot that are known so far.
#pragma once

#include <clr/bound/detail/capacity_cuts.hpp>
#include <cstdint>

namespace clr::detail::routing::bound {

/// A route's *rows* are its customers and then, numbered from n on, each entry into a cut.
class ColumnPool {
 public:
  using Row = std::uint16_t;

  struct Column {
    double cost = 0;  // With the route cost, and without the cost of its load.
    double weight = 0;
    double use = 0;   // Its mean amount in the last ascent, if the depot is open.
    double flow = 0;  // The same, times how far the depot is open.
    Index idle = 0;   // Ascents since it had a use.
    Index first = 0;
    Row stop_count = 0;
    Row row_count = 0;
  };

  std::vector<Column>& columns() { return columns_; }
  const std::vector<Column>& columns() const { return columns_; }
  std::size_t entry_count() const { return rows_.size(); }
  std::span<const Row> stops(const Column& column) const {
    return {&rows_[column.first], column.stop_count};
  }
  std::span<const Row> rows(const Column& column) const {
    return {&rows_[column.first], column.row_count};
  }

  template <class Stops>
  void add(Column column, const Stops& stops, const CapacityCuts& cuts, Index customers) {
    assert(customers + cuts.size() <= std::numeric_limits<Row>::max());
    column.first = static_cast<Index>(rows_.size());
    column.stop_count = static_cast<Row>(stops.size());
    for (const Index i : stops) rows_.push_back(static_cast<Row>(i));
    std::span<const Index> before;
    for (const Index i : stops) {
      auto held = before.begin();
      for (const Index cut : cuts.around(i)) {
        while (held != before.end() && *held < cut) ++held;
        const bool enters = held == before.end() || *held != cut;
        if (enters) rows_.push_back(static_cast<Row>(customers + cut));
      }
      before = cuts.around(i);
    }
    column.row_count = static_cast<Row>(rows_.size() - column.first);
    columns_.push_back(column);
  }

  /// The pool of the columns that `keep(column)`, with the rows of these cuts.
  template <std::predicate<const Column&> Keep>
  ColumnPool filtered(Keep keep, const CapacityCuts& cuts, Index customers) const {
    ColumnPool pool;
    for (const Column& column : columns_) {
      if (keep(column)) pool.add(column, stops(column), cuts, customers);
    }
    return pool;
  }

 private:
  std::vector<Column> columns_;
  std::vector<Row> rows_;
};

}  // namespace clr::detail::routing::bound
