// A table with a row for each type of vehicle, or for each vehicle.
#pragma once

#include <algorithm>
#include <clr/core/with_rules.hpp>
#include <clr/io/detail/tables/site_keys.hpp>
#include <clr/io/detail/tables/vehicle_columns.hpp>
#include <clr/io/detail/text/id_index.hpp>
#include <string>
#include <vector>

namespace clr::detail {

class VehicleTable {
 public:
  /// Replaces the problem's vehicle capacity and types. Throws ReadError.
  static void read(Sheet sheet, const io::CsvOptions& options, TableSites& sites) {
    io::Problem& problem = sites.problem;
    const SheetHeader header = require_header(sheet, vehicle_vocabulary, options,
                                              "name,capacity,fixed_cost,distance_cost,count");
    Troubles troubles;
    const VehicleColumns columns(header, problem.depot_count() == 1, options, troubles);
    VehicleTable fleet(columns);
    if (columns.has(Role::capacity)) {
      Records table(header, columns, options.decimal, problem.warnings);
      table.read_all(troubles, [&] { fleet.read_row(table); });
    }
    troubles.raise();
    if (fleet.rows_.empty()) header.place().fail("the table has no vehicle type");

    fleet.report(problem);
    if (const auto others = columns.others(); !others.empty()) {
      problem.warnings.push_back(
          message(sheet.name(), ": ignored ", columns.list(others), advice_on_ignored()));
    }
    for (const Role role : {Role::capacity, Role::fixed_cost, Role::distance_cost}) {
      sites.quantities.add(columns, role, Owner::fleet);
    }
    problem.rules.vehicle_types.clear();
    problem.vehicle_names = {};
    problem.vehicles.clear();
    problem.vehicles_of_type.clear();
    problem.type_of_vehicle_row.clear();
    fleet.lists_vehicles() ? fleet.store_vehicles(problem) : fleet.store_types(problem);
    problem.vehicle_capacity = largest_capacity(problem.rules.vehicle_types);
  }

 private:
  struct Row {
    VehicleType type;
    std::string name;
    std::string id;  ///< Of the single vehicle. Without such a column, the name.
    Index line;
  };

  explicit VehicleTable(const Columns& columns) : columns_(&columns) {}

  /// Whoever looks for the role "id" means that of the sites.
  void report(io::Problem& problem) const {
    Columns used = *columns_;
    used.drop(Role::id);
    used.report(problem);
    if (!columns_->has(Role::id) || columns_->place(Role::id) == columns_->place(Role::name))
      return;
    problem.columns.push_back(
        {std::string(used.header().file), "vehicle", columns_->heading(Role::id)});
  }

  void read_row(const Records& table) {
    if (table.is_called_total()) table.row().fail("this row is a total; remove it");
    const std::string name =
        columns_->has(Role::name) ? spelling(table.cell(Role::name)) : message(rows_.size() + 1);
    if (name.empty()) table.row().fail("the vehicle type has no name");
    const FileItem item{"vehicle type", name};
    const auto load =
        table.optional_number(Role::capacity, NumberKind::capacity, {"capacity", item});
    if (!load) table.row().fail("the capacity of ", item.name(), " is missing");
    const std::string id = spelling(table.cell(Role::id));
    rows_.push_back({{*load, table.cost(Role::fixed_cost, 0, {"fixed cost", item}),
                      table.cost(Role::distance_cost, 1, {"distance cost", item}),
                      table.optional_count(Role::count, {"count", item})},
                     name,
                     id.empty() ? name : id,
                     static_cast<Index>(table.row().line)});
  }

  /// The "Van" of "Van 12" and of "Van B".
  static std::string_view stem_of(std::string_view name) {
    if (name.size() > 2 && is_letter(name.back()) && name[name.size() - 2] == ' ')
      name.remove_suffix(1);
    return name.substr(0, name.find_last_not_of("0123456789 -_#") + 1);
  }

  bool heading_of_names_has(std::string_view words) const {
    return columns_->has(Role::name) && HeadingWords(columns_->heading(Role::name)).has(words);
  }

  bool is_called_a_type(const Row& row) const {
    return heading_of_names_has(words_of_vehicle_type) ||
           HeadingWords(row.name).has(words_of_vehicle_type);
  }

  /// "Van 2" is, but "Sprinter 316" and "Truck 7.5" are not.
  bool has_serial_number(const Row& row) const {
    const std::string_view name = row.name;
    const std::string_view stem = stem_of(name);
    const auto number = to_number(name.substr(name.find_last_not_of("0123456789") + 1));
    return number && *number <= static_cast<double>(rows_.size()) && !stem.empty() &&
           !stem.ends_with('.') && !is_called_a_type(row);
  }

  /// Whether two rows have the same figures, and pass the test.
  template <std::predicate<const Row&, const Row&> Test>
  bool has_twins(Test test) const {
    for (auto row = rows_.begin(); row != rows_.end(); ++row) {
      const auto is_twin = [&](const Row& other) {
        return other.type == row->type && test(other, *row);
      };
      if (std::any_of(rows_.begin(), row, is_twin)) return true;
    }
    return false;
  }

  /// Whether each row is one vehicle. Nobody lists the same type twice, or calls types "Van 1" and
  /// "Van 2".
  bool lists_vehicles() const {
    if (columns_->has(Role::count)) return false;
    if (columns_->has(Role::id)) return true;
    const auto is_serial = [this](const Row& row) { return has_serial_number(row); };
    if (rows_.size() > 1 && std::all_of(rows_.begin(), rows_.end(), is_serial)) return true;
    const bool one_by_one = heading_of_names_has("ID VEHICLE TRUCK VAN LORRY");
    return has_twins([&](const Row& a, const Row& b) {
      return a.name == b.name ||
             ((one_by_one || stem_of(a.name) == stem_of(b.name)) && !is_called_a_type(a));
    });
  }

  void require_unique(std::string Row::*label, std::string_view kind) const {
    io::Labels labels;
    std::vector<Index> lines;
    for (const Row& row : rows_) {
      labels.push_back(row.*label);
      lines.push_back(row.line);
    }
    IdIndex(labels, kind).require_unique(columns_->header().file, lines);
  }

  void store_types(io::Problem& problem) const {
    require_unique(&Row::name, "vehicle type");
    for (const Row& row : rows_) {
      problem.rules.vehicle_types.push_back(row.type);
      problem.vehicle_names.push_back(row.name);
    }
    const std::string_view file = columns_->header().file;
    if (columns_->has(Role::count)) {
      const std::string& heading = columns_->heading(Role::count);
      if (columns_->is_chosen(Role::count) || !identifies_a_vehicle(heading)) return;
      return problem.warnings.push_back(message(file, ": ", in_quotes(heading),
                                                " is taken for how many there are of each type",
                                                see("columns")));
    }
    const bool by_id = heading_of_names_has("ID") && !heading_of_names_has(words_of_vehicle_type);
    if (!by_id && !has_twins([this](const Row& a, const Row&) { return !is_called_a_type(a); }))
      return;
    problem.warnings.push_back(message(file, ": has no column \"count\", so each row is a type of ",
                                       "which there are as many as needed"));
  }

  /// Vehicles that are alike become one type, which the search and the bound handle much better.
  void store_vehicles(io::Problem& problem) const {
    if (columns_->has(Role::id)) require_unique(&Row::id, "vehicle");
    std::vector<VehicleType>& types = problem.rules.vehicle_types;
    std::vector<std::vector<const Row*>> members;
    for (const Row& row : rows_) {
      const auto k =
          static_cast<std::size_t>(std::find(types.begin(), types.end(), row.type) - types.begin());
      if (k == types.size()) types.push_back(row.type);
      members.resize(types.size());
      members[k].push_back(&row);
      problem.type_of_vehicle_row.push_back(static_cast<Index>(k));
    }
    for (std::size_t k = 0; k < types.size(); ++k) {
      types[k].count = static_cast<Index>(members[k].size());
      problem.vehicle_names.push_back(name_for(members[k]));
      io::Labels& names = problem.vehicles_of_type.emplace_back();
      for (const Row* row : members[k]) names.push_back(row->name);
    }
    problem.warnings.push_back(message(
        columns_->header().file, ": each row is taken for one vehicle, which drives one route; ",
        "for types, add a column \"count\", whose empty cells are unlimited"));
  }

  /// The name that just these rows share, or else one made of their ids.
  std::string name_for(const std::vector<const Row*>& alike) const {
    const Row& first = *alike[0];
    const auto goes_with_type = [&](const Row& row) {
      return (row.name == first.name) == (row.type == first.type);
    };
    if (std::all_of(rows_.begin(), rows_.end(), goes_with_type)) return first.name;
    if (alike.size() == 1) return first.id;
    return alike.size() == 2 ? message(first.id, " or ", alike[1]->id)
                             : message(first.id, " or one like it");
  }

  const Columns* columns_;
  std::vector<Row> rows_;
};

}  // namespace clr::detail
