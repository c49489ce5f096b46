// Brings the columns of all tables to the same units, as far as their headings state any.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/measured_column.hpp>
#include <clr/io/detail/tables/profiled_columns.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

/// Loads go into the unit of the demand, and rates into the units of the demand and the distances.
/// Times have their own rules, in site_times.hpp.
class Quantities {
 public:
  /// Takes note of the column with that role, if there is one.
  void add(const ProfiledColumns& columns, Role role, Owner owner) {
    if (!columns.has(role)) return;
    std::string heading = columns.heading(role);
    if (is_load(role) && !columns.load_unit().empty() && !HeadingUnits(heading).load()) {
      heading += " (" + columns.load_unit() + ')';
    }
    all_.push_back(
        {role, owner, std::string(columns.header().file), heading, columns.is_chosen(role)});
  }

  /// For a column whose values the caller has overridden.
  void forget(Role role) {
    std::erase_if(all_, [role](const MeasuredColumn& column) { return column.role == role; });
  }

  /// Says that distances do not come from the coordinates. `unit` may be none.
  void measure_distances_in(StatedUnit unit) { distance_unit_ = unit; }
  /// Says that the caller has given the cost of a unit of distance.
  void scale_distances_by(double scale) { distance_scale_ = scale; }

  /// Converts the problem's values, and adds to its conversions and warnings. Throws ReadError for
  /// units that cannot go together.
  void reconcile(io::Problem& problem) const {
    Troubles troubles;
    const StatedUnit distance = reconcile_places(problem);
    for (const MeasuredColumn& column : all_) {
      troubles.attempt([&] {
        if (is_cost(column.role)) require_kind_of_cost(problem, column);
        if (is_load(column.role) && column.role != Role::demand) convert_load(problem, column);
        if (column.role == Role::unit_cost) convert_unit_cost(problem, column);
        if (column.role == Role::distance_cost) convert_distance_cost(problem, column, distance);
        if (is_cost(column.role)) convert_money(problem, column);
      });
    }
    troubles.raise();
    compare_currencies(problem);
    compare_periods(problem);
  }

 private:
  template <class Test>
  const MeasuredColumn* first_that(Test test) const {
    const auto found = std::find_if(all_.begin(), all_.end(), test);
    return found == all_.end() ? nullptr : &*found;
  }

  const MeasuredColumn* demand() const {
    return first_that([](const MeasuredColumn& column) { return column.role == Role::demand; });
  }

  template <class... Parts>
  static void warn(io::Problem& problem, const MeasuredColumn& column, const Parts&... parts) {
    problem.warnings.push_back(message(column.table, ": ", column.name(), parts...));
  }

  /// `per` says that the column is a rate, such as a cost for each of the units.
  static void convert(io::Problem& problem, const MeasuredColumn& column, StatedUnit from,
                      StatedUnit to, bool per = false) {
    const double old_size = from.size_beside(to);
    const double new_size = to.size_beside(from);
    if (old_size == new_size) return;
    per ? rescale(problem, column, new_size, old_size)
        : rescale(problem, column, old_size, new_size);
    const std::string_view word = per ? "per " : "";
    problem.conversions.push_back(
        message(column.name(), " from ", word, from.name(), " to ", word, to.name()));
    // These two differ from country to country.
    for (const auto& [one, other] : {std::pair(from, to), std::pair(to, from)}) {
      if (one.unit == other.unit) continue;
      if (one.is("gal")) warn(problem, column, " is converted with the US gallon of 3.785 l");
      if (!one.is("ton")) continue;
      warn(problem, column, " is converted with a ton of ", other.is("lb") ? "2000 lb" : "1000 kg");
    }
  }

  /// Returns the unit of the problem's distances, if it is known.
  StatedUnit reconcile_places(io::Problem& problem) const {
    StatedUnit common;
    for (const MeasuredColumn& column : all_) {
      const StatedUnit unit = column.units.distance();
      if ((column.role != Role::x && column.role != Role::y) || !unit) continue;
      if (!common) common = unit;
      convert(problem, column, unit, common);
    }
    return distance_unit_.value_or(problem.geographic ? unit_spelled("KM") : common);
  }

  /// Whether a load in `unit` can be converted to the demand's. Otherwise it is taken as it is.
  bool suits_demand(io::Problem& problem, const MeasuredColumn& column, StatedUnit unit) const {
    const MeasuredColumn* const loads = demand();
    const StatedUnit wanted = loads != nullptr ? loads->units.load() : StatedUnit{};
    if (loads == nullptr || (!unit && !wanted)) return false;
    if (!unit || !wanted) {
      if (loads->table == column.table) return false;
      warn(problem, column, " and ", loads->full_name(), " are both taken to count in ",
           (unit ? unit : wanted).unit->name, ", though only one of them says so");
      return false;
    }
    if (unit.dimension() != wanted.dimension()) {
      FilePlace{column.table}.fail(column.name(), " counts in ", unit.name(), ", but ",
                                   loads->full_name(), " in ", wanted.name(),
                                   "; give both in the same kind of unit");
    }
    if (unit.dimension() != Dimension::pieces || unit.unit == wanted.unit) return true;
    warn(problem, column, " counts ", unit.unit->name, ", but ", loads->full_name(), " counts ",
         wanted.unit->name, "; they are taken to be the same");
    return false;
  }

  void convert_load(io::Problem& problem, const MeasuredColumn& column) const {
    const StatedUnit unit = column.units.load();
    if (suits_demand(problem, column, unit)) {
      return convert(problem, column, unit, demand()->units.load());
    }
    if (!unit || demand() == nullptr || demand()->units.load()) return;
    const MeasuredColumn& first = *first_that(
        [](const MeasuredColumn& other) { return is_load(other.role) && other.units.load(); });
    const StatedUnit other = first.units.load();
    if (other.dimension() == unit.dimension() && other.size_beside(unit) == unit.size_beside(other))
      return;
    FilePlace{column.table}.fail(column.name(), " is in ", unit.name(), " and ", first.full_name(),
                                 " in ", other.name(), "; add its unit to the heading ",
                                 demand()->full_name());
  }

  void convert_unit_cost(io::Problem& problem, const MeasuredColumn& column) const {
    using enum Dimension;
    const StatedUnit unit = column.units.rate({mass, volume, pieces});
    if (!unit) return;
    const bool known = suits_demand(problem, column, unit);
    convert(problem, column, unit, known ? demand()->units.load() : StatedUnit{unit.unit}, true);
  }

  void convert_distance_cost(io::Problem& problem, const MeasuredColumn& column,
                             StatedUnit distance) const {
    const StatedUnit unit = column.units.rate({Dimension::distance});
    if (!unit) return;
    const StatedUnit single{unit.unit};
    if (distance_scale_ != 1) {
      // The caller may have used the scale to do the conversion, or a part of it.
      const auto scale_makes = [&](StatedUnit target) {
        constexpr double typed_precision = 0.01;
        const double factor =
            (distance ? distance : single).size_beside({}) / target.size_beside({});
        return std::abs(distance_scale_ / factor - 1) < typed_precision;
      };
      if (scale_makes(unit)) return;
      if (distance && distance != single && !scale_makes(single)) {
        warn(problem, column, " is per ", unit.name(), " and distances are in ", distance.name(),
             "; only the scale converts them", see("distance_scale"));
      }
    } else if (distance) {
      return convert(problem, column, unit, distance, true);
    } else {
      warn(problem, column, " is per ", unit.name(),
           ", so the distances, which state no unit, are ", "taken to be in ", single.name(),
           see("distance_scale"));
    }
    convert(problem, column, unit, single, true);
  }

  /// A heading is known without its brackets, but "cost (per km)" is no opening cost.
  static void require_kind_of_cost(io::Problem& problem, const MeasuredColumn& column) {
    using enum Dimension;
    const bool by_load = column.role == Role::unit_cost;
    const bool by_distance = column.role == Role::distance_cost;
    StatedUnit unit = column.units.per({area});
    if (!unit && !by_load) unit = column.units.per({mass, volume, pieces});
    if (!unit && !by_distance) unit = column.units.per({distance});
    if (!unit && (by_load || by_distance)) unit = column.units.per({time});
    if (!unit) return;
    if (column.chosen) {
      return warn(problem, column, " is per ", unit.name(), ", but is used as it stands for the ",
                  name_of(column.role));
    }
    FilePlace{column.table}.suggest("ignore_columns", excerpt(column.heading, 200), column.name(),
                                    " is a cost per ", unit.name(), ", so it cannot be the ",
                                    name_of(column.role));
  }

  /// Thousands and cents become plain money if another cost shows that they must.
  void convert_money(io::Problem& problem, const MeasuredColumn& column) const {
    const double multiple = column.units.money().multiple;
    if (multiple == 1) return;
    const auto differs = [&](const MeasuredColumn& other) {
      const StatedMoney money = other.units.money();
      return is_cost(other.role) && money.is_stated() && money.multiple != multiple;
    };
    std::string_view words = "cents";
    if (multiple > 1) words = multiple == 1e3 ? "thousands" : "millions";
    if (first_that(differs) == nullptr) {
      return warn(problem, column, " is in ", words, ", and so all other costs are taken to be",
                  see("distance_scale"));
    }
    multiple > 1 ? rescale(problem, column, multiple, 1) : rescale(problem, column, 1, 100);
    problem.conversions.push_back(message(column.name(), " from ", words, " to whole units"));
  }

  void compare_currencies(io::Problem& problem) const {
    const MeasuredColumn* first = nullptr;
    for (const MeasuredColumn& column : all_) {
      const std::string currency = column.units.money().currency;
      if (!is_cost(column.role) || currency.empty()) continue;
      if (first == nullptr) first = &column;
      const std::string other = first->units.money().currency;
      const auto is_sign_of = [](std::string_view sign, std::string_view code) {
        return (sign == "$" && is_listed(code, "USD CAD AUD NZD MXN BRL")) ||
               (sign == "YEN" && is_listed(code, "JPY CNY"));
      };
      if (currency == other || is_sign_of(currency, other) || is_sign_of(other, currency)) continue;
      return warn(problem, column, " is in ", currency, ", but ", first->full_name(), " in ", other,
                  "; they are added as they stand");
    }
  }

  /// The routes serve the demand once, so its period is that of the driving. It is mostly a day.
  void compare_periods(io::Problem& problem) const {
    const StatedUnit stated = demand() != nullptr ? demand()->units.period() : StatedUnit{};
    for (const MeasuredColumn& column : all_) {
      const StatedUnit period = column.units.period();
      const bool is_rate = column.role == Role::unit_cost || column.role == Role::distance_cost;
      if (!period || is_rate || period == (stated ? stated : unit_spelled("DAY"))) continue;
      warn(problem, column, " is per ", period.name(), ", but ",
           stated ? message(demand()->full_name(), " is per ", stated.name())
                  : "the routes are driven once",
           "; periods are not converted, so give every cost and capacity for the demand's");
    }
  }

  std::vector<MeasuredColumn> all_;
  std::optional<StatedUnit> distance_unit_;
  double distance_scale_ = 1;
};

}  // namespace clr::detail
