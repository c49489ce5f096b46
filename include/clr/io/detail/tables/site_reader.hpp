// Turns the rows of one or two tables into depots and customers.
#pragma once

#include <clr/io/detail/tables/site_places.hpp>
#include <clr/io/detail/tables/site_times.hpp>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace clr::detail {

inline SheetHeader require_header(Sheet sheet, const Vocabulary& vocabulary,
                                  const io::CsvOptions& options, std::string_view example) {
  const SheetHeader header = find_header(sheet, vocabulary, options);
  if (header.line != 0) return header;
  FilePlace{sheet.name(), 1}.fail(
      "no row has two or more headings; a table needs a header row such as ", example);
}

class SiteReader {
 public:
  /// Without a table of depots, a column tells each row's kind. One table may be given as both.
  static TableSites read(Sheet sites, std::optional<Sheet> depots, const io::CsvOptions& options) {
    SiteReader reader(sites, options);
    if (depots && !depots->has_cells_of(sites)) {
      reader.keys_.two_tables = true;
      reader.read_table(*depots, {.depot = true}, false);
      reader.read_table(sites, {.customer = true}, false);
    } else {
      reader.read_table(sites, {true, true}, !depots || reader.tells_kinds(sites));
    }
    return std::move(reader).finish();
  }

 private:
  /// A value in the other kind's column: a wrong type or shifted cells, unless the site is both.
  struct Stray {
    FilePlace place;
    std::string id;
    std::string complaint;
  };

  SiteReader(Sheet sites, const io::CsvOptions& options)
      : options_(&options), problem_(problem_in(sites.name(), io::Format::csv)) {}

  SheetHeader header_of(Sheet sheet) const {
    return require_header(sheet, site_vocabulary, *options_,
                          "type,id,x,y,demand,opening_cost,capacity");
  }

  bool tells_kinds(Sheet sheet) const {
    const SheetHeader header = header_of(sheet);
    const std::size_t type = Columns(header, site_vocabulary, *options_).place(Role::type);
    SheetRows rows = header.open();
    return rows.next() && kinds_named(rows[type].text).any();
  }

  void read_table(Sheet sheet, SiteKinds kinds, bool typed) {
    const SheetHeader header = header_of(sheet);
    const SiteColumns columns(header, kinds, typed, *options_);
    note(sheet, columns, kinds);
    places_.start(columns, *options_);
    times_.start(columns);
    for (Records table(header, columns, options_->decimal); table.next(); ++keys_.row_count) {
      if (problem_.vertex_count() >= io::max_sites)
        table.row().fail("more than ", io::max_sites, " sites");
      const SiteKinds row = kinds_of(table, kinds, typed);
      if (row.depot) read_site(table, row, true, typed);
      if (row.customer) read_site(table, row, false, typed);
    }
    if (kinds.depot) finish_depots(sheet.name());
    const auto keys_of = [&](const io::Labels& ids, std::vector<KeyColumn> keys) {
      if (!options_->matrix_follows) return keys;
      keys.insert(keys.begin(),
                  {sheet.name(), columns.has(Role::id) ? columns.heading(Role::id) : "", ids});
      return keys;
    };
    if (kinds.depot) keys_.depots = keys_of(problem_.depot_ids, columns.other_keys().depots);
    if (kinds.customer)
      keys_.customers = keys_of(problem_.customer_ids, columns.other_keys().customers);
    keys_.certain = keys_.certain && columns.other_keys().certain;
  }

  void note(Sheet sheet, const Columns& columns, SiteKinds kinds) {
    columns.report(problem_);
    for (const std::size_t c : columns.others())
      unused_.push_back({sheet.name(), "", columns.headings()[c]});
    if (sheet.text != nullptr && sheet.text->guessed_encoding()) {
      problem_.warnings.push_back(sheet.name() +
                                  ": read as Windows-1252; if ids look wrong, save it as UTF-8");
    }
    numbered_ = numbered_ || (!columns.has(Role::id) && !kinds.both());
  }

  static SiteKinds kinds_of(const Records& table, SiteKinds kinds, bool typed) {
    const TableCell type = table.cell(Role::type);
    const SiteKinds named = kinds_named(type.text);
    if (const auto constraint = named.any() || type.empty() ? "" : unmodelled_constraint(type.text);
        !constraint.empty()) {
      table.row().refuse("the type " + in_quotes(type.text), constraint);
    }
    if (typed && !named.any()) {
      table.row().fail("the type is ", in_quotes(spelling(type)),
                       "; it must be depot, customer or both");
    }
    if (typed || named.both()) return typed ? named : kinds;
    if (named.customer && !kinds.customer) table.row().fail("a customer is in the table of depots");
    if (named.depot && !kinds.depot) {
      table.row().fail("a depot is among the customers, but the depots have their own table");
    }
    return kinds;
  }

  void read_site(const Records& table, SiteKinds row, bool depot, bool typed) {
    const Index index = depot ? problem_.depot_count() : problem_.customer_count();
    const std::string id =
        table.columns().has(Role::id) ? spelling(table.cell(Role::id)) : message(index + 1);
    const FileItem site{depot ? "depot" : "customer", id};
    if (id.empty()) table.row().fail("the ", site.kind, " has no id");
    places_.read(table, site, depot);
    order_[depot ? 0 : 1].push_back({problem_.vertex_count(), keys_.row_count});
    depot ? read_depot(table, site) : read_customer(table, site);
    times_.read(table, site, row, depot, index);
    read_vehicle(table, site);
    if (!row.both()) check_strays(table, site, depot, typed);
  }

  void read_depot(const Records& table, const FileItem& site) {
    using enum NumberKind;
    const auto cost = table.optional_number(Role::opening_cost, amount, {"opening cost", site});
    if (!cost) unpriced_.push_back(problem_.depot_count());
    add_depot(problem_, site.id,
              {cost.value_or(0),
               table.optional_number(Role::route_cost, amount, {"route cost", site}).value_or(0),
               table.optional_number(Role::capacity, limit, {"capacity", site}).value_or(infinity),
               table.optional_count(Role::max_routes, {"route limit", site}),
               table.yes(Role::must_open, {"must_open cell", site})});
    problem_.rules.unit_costs.push_back(
        table.optional_number(Role::unit_cost, amount, {"unit cost", site}).value_or(0));
    depot_lines_.push_back(static_cast<Index>(table.row().line));
  }

  void read_customer(const Records& table, const FileItem& site) {
    const double demand = table.number(Role::demand, NumberKind::amount, {"demand", site});
    add_customer(problem_, site.id, demand, table.row().line);
    if (table.columns().has(Role::prize)) {
      const auto prize = table.optional_number(Role::prize, NumberKind::amount, {"prize", site});
      problem_.rules.prizes.push_back(prize.value_or(infinity));
    }
    if (!table.columns().has(Role::one_of)) return;
    const TableCell group = table.cell(Role::one_of);
    const auto fresh = static_cast<Index>(groups_.size());
    problem_.rules.groups.push_back(
        is_nothing(group) ? no_index : groups_.try_emplace(spelling(group), fresh).first->second);
  }

  void read_vehicle(const Records& table, const FileItem& site) {
    const auto load = table.optional_number(Role::vehicle_capacity, NumberKind::capacity,
                                            {"vehicle capacity", site});
    if (!load) return;
    if (vehicle_capacity_ && load != vehicle_capacity_) {
      table.row().suggest(
          "ignore_columns", excerpt(table.columns().heading(Role::vehicle_capacity)),
          "a second vehicle capacity asks for a mixed fleet, which needs a table of vehicles");
    }
    vehicle_capacity_ = load;
  }

  void check_strays(const Records& table, const FileItem& site, bool depot, bool typed) {
    using enum Role;
    for (const Role role :
         {demand, prize, one_of, opening_cost, capacity, route_cost, max_routes, unit_cost}) {
      if (is_for_depots(role) == depot || is_nothing(table.cell(role))) continue;
      const std::string heading = "column " + in_quotes(table.columns().heading(role));
      if (role != one_of && table.number(role, NumberKind::limit, {heading, site}) == 0) continue;
      Stray stray{table.row(), std::string(site.id),
                  message(site.name(), " has ", excerpt(spelling(table.cell(role))), " in the ",
                          heading, ", which does not apply to a ", site.kind)};
      if (typed) {
        stray.place.suggest("ignore_columns", excerpt(table.columns().heading(role), 200),
                            stray.complaint, " unless its type is both");
      }
      return strays_.push_back(std::move(stray));
    }
  }

  void finish_depots(std::string_view file) {
    if (problem_.depots.empty()) FilePlace{file}.fail("the table has no depot");
    IdIndex(problem_.depot_ids, "depot").require_unique(file, depot_lines_);
    if (unpriced_.size() == problem_.depots.size()) {
      problem_.warnings.push_back(message(file, ": no opening_cost is given, so depots are free"));
    } else if (!unpriced_.empty()) {
      FilePlace{file, depot_lines_[unpriced_[0]]}.fail("the opening cost of depot ",
                                                       excerpt(problem_.id(unpriced_[0])),
                                                       " is missing; write 0 if it is free");
    }
  }

  void require_strays_to_be_both(const IdIndex& customers) const {
    const IdIndex depots(problem_.depot_ids, "depot");
    const std::vector<Point>& points = problem_.points;
    for (const auto& [place, id, complaint] : strays_) {
      const Index u = depots.find(id, place);
      const Index v = customers.find(id, place);
      const bool both = !numbered_ && u != no_index && v != no_index &&
                        (points.empty() || points[u] == points[problem_.depot_count() + v]);
      if (!both) place.fail(complaint);
    }
  }

  TableSites finish() && {
    const IdIndex customers(problem_.customer_ids, "customer");
    customers.require_unique(problem_.file, problem_.customer_lines);
    std::move(places_).finish(problem_);
    require_strays_to_be_both(customers);
    if (options_->vehicle_capacity) vehicle_capacity_ = options_->vehicle_capacity;
    if (!vehicle_capacity_) {
      FilePlace{problem_.file}.ask("vehicle_capacity", "the vehicle capacity is not given");
    }
    problem_.vehicle_capacity = *vehicle_capacity_;
    times_.finish(problem_, options_->time_unit);
    drop_if_all(problem_.rules.unit_costs, 0.0);
    drop_if_all(problem_.rules.prizes, infinity);
    drop_if_all(problem_.rules.groups, no_index);
    for (const auto& kind : order_) {
      for (const auto& [place, row] : kind) {
        problem_.file_order.push_back(place);
        if (keys_.row_count != problem_.vertex_count()) keys_.rows.push_back(row);
      }
    }
    return {std::move(problem_), std::move(keys_), std::move(unused_)};
  }

  const io::CsvOptions* options_;
  io::Problem problem_;
  SiteKeys keys_;
  std::vector<io::ColumnUse> unused_;
  SitePlaces places_;
  SiteTimes times_;
  std::optional<double> vehicle_capacity_;
  /// For the depots and for the customers: each one's place among all sites, and its row.
  std::array<std::vector<std::pair<Index, Index>>, 2> order_;
  std::vector<Index> depot_lines_;
  std::vector<Index> unpriced_;
  std::unordered_map<std::string, Index> groups_;
  std::vector<Stray> strays_;
  bool numbered_ = false;  ///< Whether one of two tables has no ids.
};

}  // namespace clr::detail
