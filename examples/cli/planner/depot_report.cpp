// A study of the number of depots as a table for people, as CSV and as JSON.
#include <algorithm>
#include <clr/io/detail/writers/stops_writer.hpp>
#include <cmath>

#include "depot_chart.hpp"
#include "summary.hpp"

namespace planner {
namespace {

std::string open_ids(const Model& model, const DepotCount& count) {
  std::string ids;
  for (const clr::Index u : count.solution->open_depots) {
    ids += clr::detail::message(ids.empty() ? "" : "; ", model.problem.depot_ids[u]);
  }
  return ids;
}

std::string open_names(const Model& model, const DepotCount& count) {
  std::string names;
  for (const clr::Index u : count.solution->open_depots) {
    names += (names.empty() ? "" : ", ") + clr::detail::id_and_name(model.problem, u);
  }
  return names;
}

void write_study_csv(std::ostream& out, const Model& model, const DepotStudy& study) {
  using clr::detail::csv_text;
  const auto cell = [](std::optional<double> value) {
    return value ? clr::detail::message(*value) : "";
  };
  clr::detail::Printer print(out);
  print(clr::detail::csv_start(model.problem),
        "depots,cost,opening,driving,other,saving,lower_bound,routes,open_depots,note\n");
  for (std::size_t i = 0; i < study.counts.size(); ++i) {
    const DepotCount& count = study.counts[i];
    if (!count.solution) {
      print(count.depots, ",,,,,,,,,", csv_text(count.why_none), '\n');
      continue;
    }
    print(count.depots, ',', count.solution->cost(), ',', count.opening(), ',', count.driving(),
          ',', count.other(), ',', cell(study.saving(i)), ',', cell(count.solution->lower_bound),
          ',', count.solution->routes.size(), ',', csv_text(open_ids(model, count)), ",\n");
  }
  print.finish();
}

void write_study_json(std::ostream& out, const Model& model, const DepotStudy& study) {
  using clr::detail::json_number;
  using clr::detail::json_string;
  clr::detail::Printer print(out);
  print(R"({"format": "clr-depots", "version": 1, "instance": )", json_string(model.problem.name),
        ", \"cheapest\": ", study.cheapest().depots, ", \"counts\": [");
  for (std::size_t i = 0; i < study.counts.size(); ++i) {
    const DepotCount& count = study.counts[i];
    print(i == 0 ? "" : ",", "\n{\"depots\": ", count.depots);
    if (!count.solution) {
      print(R"(, "cost": null, "solution": null, "note": )", json_string(count.why_none), '}');
      continue;
    }
    print(", \"cost\": ", json_number(count.solution->cost()),
          ", \"opening\": ", json_number(count.opening()),
          ", \"driving\": ", json_number(count.driving()),
          ", \"other\": ", json_number(count.other()),
          ", \"saving\": ", json_number(study.saving(i)), ", \"solution\":\n");
    print.finish();
    write(out, OutputFormat::json, model, *count.solution);
    print('}');
  }
  print("]}\n");
  print.finish();
}

/// Each row's last cell is text; the others are set right in their columns.
std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t c = 0; c + 1 < row.size(); ++c) widths[c] = std::max(widths[c], row[c].size());
  }
  std::string lines;
  for (const auto& row : rows) {
    for (std::size_t c = 0; c + 1 < row.size(); ++c) {
      lines += clr::detail::message(std::string(widths[c] - row[c].size(), ' '), row[c], "  ");
    }
    lines += row.back() + '\n';
  }
  return lines;
}

}  // namespace

std::string depot_table(const Model& model, const DepotStudy& study) {
  const clr::Rules& rules = model.problem.rules;
  const bool has_other = !rules.unit_costs.empty() || !rules.prizes.empty();
  const DepotCount& cheapest = study.cheapest();
  const double size = cheapest.solution->cost();
  const auto figure = [decimals = size >= 1e5  ? 0
                                  : size >= 10 ? 2
                                               : 4](double value) {
    return clr::detail::with_decimals(value, decimals);
  };
  std::vector<std::vector<std::string>> rows{
      {"Depots", "Cost", "Opening", "Driving", "Other", "Last saves", "Gap", "Open"}};
  for (std::size_t i = 0; i < study.counts.size(); ++i) {
    const DepotCount& count = study.counts[i];
    const std::string number = clr::detail::message(&count == &cheapest ? "* " : "", count.depots);
    if (!count.solution) {
      rows.push_back({number, count.why_none});
      continue;
    }
    const double gap = proven_gap(*count.solution);
    const std::string proven = std::isfinite(gap) ? at_most(gap, 1) + '%' : "unknown";
    rows.push_back({number, figure(count.solution->cost()), figure(count.opening()),
                    figure(count.driving()), figure(count.other()),
                    study.saving(i) ? figure(*study.saving(i)) : "",
                    optimality(*count.solution).value_or(proven),
                    clr::detail::excerpt(open_names(model, count), 80)});
  }
  for (auto& row : rows) {
    if (!has_other && row.size() > 4) row.erase(row.begin() + 4);
  }
  return describe(model) + '\n' + aligned(rows) +
         "\n* is the cheapest found. Gap: the most by which a cost is above the optimum for its "
         "number.\n";
}

void require_study_format(OutputFormat format) {
  using enum OutputFormat;
  if (format == json || format == csv || format == svg) return;
  throw clr::InvalidInput("the costs by number of depots are written as .json, .csv or .svg");
}

void write(std::ostream& out, OutputFormat format, const Model& model, const DepotStudy& study) {
  require_study_format(format);
  if (format == OutputFormat::json) write_study_json(out, model, study);
  if (format == OutputFormat::csv) write_study_csv(out, model, study);
  if (format == OutputFormat::svg) write_depot_chart(out, model, study);
}

}  // namespace planner
