// The ways in which a matrix can refer to a problem's sites.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/quantities.hpp>
#include <clr/io/problem.hpp>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

/// A label for each depot, or for each customer.
struct KeyColumn {
  std::string table{};
  std::string heading{};  ///< Empty if the sites just count from 1.
  io::Labels keys{};
};

/// What a problem's tables say beyond its ids. By default, nothing.
struct SiteKeys {
  std::vector<KeyColumn> depots{};  ///< The problem's ids come first.
  std::vector<KeyColumn> customers{};
  bool two_tables = false;
  bool certain = true;  ///< Whether the ids win over any other column that fits a matrix.
  /// If some rows are both a depot and a customer: the row of each vertex, from 0.
  std::vector<Index> rows{};
  Index row_count = 0;
};

inline std::string advice_on_ignored() {
  return advice({Remedy{{"columns"}}, Remedy{{"ignore_columns"}}});
}

/// A problem whose matrix may be still to come.
struct TableSites {
  io::Problem problem{};
  SiteKeys keys{};
  std::vector<io::ColumnUse> unused{};  ///< So far; a matrix may yet use one.
  Quantities quantities{};

  /// The problem in common units, with a warning for each table that has columns which nothing has
  /// used.
  io::Problem finish() && {
    quantities.reconcile(problem);
    std::erase_if(unused, [this](const io::ColumnUse& column) {
      return std::any_of(problem.columns.begin(), problem.columns.end(), [&](const auto& use) {
        return use.table == column.table && use.heading == column.heading;
      });
    });
    std::vector<std::string> ignored;
    for (std::size_t i = 0; i < unused.size(); ++i) {
      const bool first = i == 0 || unused[i].table != unused[i - 1].table;
      if (first) ignored.push_back(unused[i].table + ": ignored ");
      ignored.back() += message(first ? "" : ", ", in_quotes(unused[i].heading));
    }
    for (std::string& warning : ignored) warning += advice_on_ignored();
    problem.warnings.insert(problem.warnings.begin(), ignored.begin(), ignored.end());
    return std::move(problem);
  }
};

}  // namespace clr::detail
