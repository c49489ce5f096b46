// Turns the rows of one or two tables into depots and customers.
#pragma once

#include <clr/io/detail/tables/site_groups.hpp>
#include <clr/io/detail/tables/site_places.hpp>
#include <clr/io/detail/tables/site_times.hpp>
#include <clr/io/detail/tables/unused_site_columns.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

class SiteReader {
 public:
  /// Without a table of depots, a column tells each row's kind. One table may be given as both.
  static TableSites read(Sheet sites, std::optional<Sheet> depots, const io::CsvOptions& options) {
    SiteReader reader(sites, options);
    const auto read_one = [&reader](Sheet sheet, SiteKinds kinds, bool typed) {
      reader.troubles_.attempt([&] { reader.read_table(sheet, kinds, typed); });
    };
    if (depots && !depots->has_cells_of(sites)) {
      reader.keys_.two_tables = true;
      read_one(*depots, {.depot = true}, false);
      read_one(sites, {.customer = true}, false);
    } else {
      read_one(sites, {true, true}, !depots || reader.tells_kinds(sites));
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
    const std::size_t earlier_troubles = troubles_.count();
    const SiteColumns columns(header, kinds, typed, *options_, troubles_);
    has_vehicle_capacity_ = has_vehicle_capacity_ || columns.has(Role::vehicle_capacity);
    // Under a header that is in doubt, the rows would only give false complaints.
    if (troubles_.count() == earlier_troubles) {
      troubles_.attempt([&] { read_rows(header, columns, kinds); });
    }
    if (troubles_.count() == earlier_troubles) {
      troubles_.attempt([&] { check_rows(sheet.name(), columns, kinds); });
    }
    UnusedSiteColumns::judge(columns, problem_);
    note(sheet, columns, kinds);
    note_keys(sheet, columns, kinds);
  }

  void read_rows(const SheetHeader& header, const SiteColumns& columns, SiteKinds kinds) {
    places_.start(columns, *options_);
    times_.start(columns);
    const bool typed = columns.row_kinds().vary();
    Records table(header, columns, options_->decimal, problem_.warnings);
    table.read_all(troubles_, [&] {
      if (problem_.vertex_count() >= io::max_sites)
        table.row().fail("more than ", io::max_sites, " sites");
      const SiteKinds row = kinds_of(table, columns.row_kinds(), kinds);
      if (row.depot) read_site(table, row, true, typed);
      if (row.customer) read_site(table, row, false, typed);
      ++keys_.row_count;
    });
  }

  void check_rows(std::string_view file, const SiteColumns& columns, SiteKinds kinds) {
    if (kinds.depot) finish_depots(file);
    if (columns.row_kinds().go_by_name()) {
      const Index more = problem_.depot_count() - 1;
      problem_.warnings.push_back(
          message(file, ": has no \"type\" column, so the first row",
                  more == 0 ? " is taken for the depot by its name"
                            : message(" and ", more, " more are taken for depots by their names")));
    }
    if (!kinds.customer) return;
    IdIndex(problem_.customer_ids, "customer").require_unique(file, problem_.customer_lines);
    if (columns.has(Role::demand) || problem_.demands.empty()) return;
    problem_.warnings.push_back(
        message(file, ": has no demand, so each customer counts 1",
                advice({{columns.choosing(Role::demand, Columns::absent)}})));
  }

  void note_keys(Sheet sheet, const SiteColumns& columns, SiteKinds kinds) {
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

  void note(Sheet sheet, const SiteColumns& columns, SiteKinds kinds) {
    columns.report(problem_);
    for (const std::size_t c : columns.others())
      unused_.push_back({sheet.name(), "", columns.headings()[c]});
    if (sheet.text != nullptr && sheet.text->guessed_encoding()) {
      problem_.warnings.push_back(sheet.name() +
                                  ": read as Windows-1252; if ids look wrong, save it as UTF-8");
    }
    numbered_ = numbered_ || (!columns.has(Role::id) && !kinds.both());
    using enum Role;
    for (const Role role : {x, y, demand, prize}) {
      if (kinds.customer) quantities_.add(columns, role, Owner::customers);
    }
    for (const Role role : {x, y, opening_cost, capacity, route_cost, unit_cost}) {
      if (kinds.depot) quantities_.add(columns, role, Owner::depots);
    }
    if (!columns.has(vehicle_capacity) || options_->vehicle_capacity) return;
    quantities_.forget(vehicle_capacity);  // Both tables may state the one value.
    quantities_.add(columns, vehicle_capacity, Owner::depots);
  }

  static SiteKinds kinds_of(const Records& table, const RowKinds& row_kinds, SiteKinds kinds) {
    const bool typed = row_kinds.vary();
    const TableCell type = table.cell(Role::type);
    const SiteKinds named = typed ? row_kinds.of(table.row()) : kinds_named(type.text);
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
    if (table.columns().has(Role::name)) {
      (depot ? problem_.depot_names : problem_.customer_names)
          .push_back(spelling(table.cell(Role::name)));
    }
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
              {cost.value_or(0), table.cost(Role::route_cost, 0, {"route cost", site}),
               table.optional_number(Role::capacity, limit, {"capacity", site}).value_or(infinity),
               table.optional_count(Role::max_routes, {"route limit", site}),
               table.yes(Role::must_open, {"must_open cell", site})});
    problem_.rules.unit_costs.push_back(table.cost(Role::unit_cost, 0, {"unit cost", site}));
    depot_lines_.push_back(static_cast<Index>(table.row().line));
  }

  void read_customer(const Records& table, const FileItem& site) {
    const double demand = table.columns().has(Role::demand)
                              ? table.number(Role::demand, NumberKind::amount, {"demand", site})
                              : 1;
    add_customer(problem_, site.id, demand, table.row().line);
    if (table.columns().has(Role::prize)) {
      const auto prize = table.optional_number(Role::prize, NumberKind::amount, {"prize", site});
      problem_.rules.prizes.push_back(prize.value_or(infinity));
    }
    if (table.columns().has(Role::one_of)) groups_.add(table.cell(Role::one_of));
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
    if (problem_.depots.empty())
      FilePlace{file}.ask(keys_.two_tables ? "" : "depots", "the table has no depot");
    IdIndex(problem_.depot_ids, "depot").require_unique(file, depot_lines_);
    if (unpriced_.size() == problem_.depots.size()) {
      problem_.warnings.push_back(message(file, ": no opening_cost is given, so depots are free"));
    } else if (!unpriced_.empty()) {
      FilePlace{file, depot_lines_[unpriced_[0]]}.fail("the opening cost of depot ",
                                                       excerpt(problem_.id(unpriced_[0])),
                                                       " is missing; write 0 if it is free");
    }
  }

  void require_strays_to_be_both() const {
    if (strays_.empty()) return;
    const IdIndex customers(problem_.customer_ids, "customer");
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
    if (troubles_.count() == 0) {
      std::move(places_).finish(problem_);
      troubles_.attempt([&] { require_strays_to_be_both(); });
      troubles_.attempt([&] { times_.finish(problem_, *options_); });
    }
    if (options_->vehicle_capacity) vehicle_capacity_ = options_->vehicle_capacity;
    if (!vehicle_capacity_ && (troubles_.count() == 0 || !has_vehicle_capacity_)) {
      troubles_.add({problem_.file}, "the vehicle capacity is not given",
                    {Remedy{{"vehicle_capacity"}}});
    }
    troubles_.raise();
    problem_.vehicle_capacity = *vehicle_capacity_;
    std::move(groups_).finish(problem_);
    drop_if_all(problem_.rules.unit_costs, 0.0);
    drop_if_all(problem_.rules.prizes, infinity);
    for (const auto& kind : order_) {
      for (const auto& [place, row] : kind) {
        problem_.file_order.push_back(place);
        if (keys_.row_count != problem_.vertex_count()) keys_.rows.push_back(row);
      }
    }
    return {std::move(problem_), std::move(keys_), std::move(unused_), std::move(quantities_)};
  }

  const io::CsvOptions* options_;
  io::Problem problem_;
  SiteKeys keys_;
  std::vector<io::ColumnUse> unused_;
  Troubles troubles_;
  Quantities quantities_;
  SitePlaces places_;
  SiteTimes times_;
  std::optional<double> vehicle_capacity_;
  bool has_vehicle_capacity_ = false;  ///< Whether a table has that column.
  /// For the depots and for the customers: each one's place among all sites, and its row.
  std::array<std::vector<std::pair<Index, Index>>, 2> order_;
  std::vector<Index> depot_lines_;
  std::vector<Index> unpriced_;
  SiteGroups groups_;
  std::vector<Stray> strays_;
  bool numbered_ = false;  ///< Whether one of two tables has no ids.
};

}  // namespace clr::detail
