// Joins a table of distances or times to a problem's sites, by whichever of their columns it uses.
#pragma once

#include <algorithm>
#include <clr/io/detail/matrices/distance_grid.hpp>
#include <clr/io/detail/matrices/distance_pairs.hpp>
#include <clr/io/detail/tables/site_keys.hpp>
#include <exception>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace clr::detail {

/// What is wanted of a file of distances and times.
struct MatrixRequest {
  bool costs = true;
  bool times = false;  ///< With `costs`, only if the file has both.
};

/// What it gave, from vertex to vertex.
struct Matrices {
  std::vector<double> costs{};
  std::vector<double> times{};
  std::optional<io::TimeUnit> unit{};  ///< Of the times, if the file says.
  StatedUnit distance_unit{};          ///< Of the costs, likewise.
};

/// The places of a matrix without ids: the sites in the file's order, or the rows that they share.
inline MatrixPlaces places_by_position(const io::Problem& problem, const SiteKeys& keys,
                                       std::size_t size) {
  if (!keys.rows.empty() && size == keys.row_count)
    return MatrixPlaces::numbered(keys.rows, keys.row_count);
  std::vector<Index> order(problem.vertex_count());
  for (Index i = 0; i < order.size(); ++i) order[i] = problem.place_in_file(i);
  return MatrixPlaces::numbered(std::move(order), problem.vertex_count());
}

class TableMatrix {
 public:
  static Matrices read(Sheet sheet, SiteKeys keys, const io::CsvOptions& options,
                       MatrixRequest request, io::Problem& problem) {
    require_matrix_within_limit(problem.vertex_count(), {sheet.name()});
    if (keys.depots.empty()) {
      keys.depots = {{.keys = problem.depot_ids}};
      keys.customers = {{.keys = problem.customer_ids}};
      const auto is_id = [](const io::ColumnUse& use) { return use.role == "id"; };
      if (std::any_of(problem.columns.begin(), problem.columns.end(), is_id)) {
        keys.depots[0].heading = keys.customers[0].heading = "id";
      }
    }
    return TableMatrix(sheet, keys, options, request, problem).join();
  }

 private:
  struct Join {
    const KeyColumn* depots;
    const KeyColumn* customers;
    Matrices matrices{};
    std::optional<Columns> columns{};
    std::vector<std::string> warnings{};
    bool has_one_heading() const { return depots->heading == customers->heading; }
  };

  TableMatrix(Sheet sheet, const SiteKeys& keys, const io::CsvOptions& options,
              MatrixRequest request, io::Problem& problem)
      : sheet_(sheet), keys_(&keys), request_(request), problem_(&problem), pairs_(sheet, options) {
    if (pairs_.is_known()) return;
    grid_.emplace(sheet, options.decimal,
                  places_by({&keys.depots[0], &keys.customers[0]}).vertex.size());
  }

  Matrices join() {
    for (const std::size_t size : {problem_->vertex_count(), keys_->row_count}) {
      if (grid_ && grid_->is_bare(size)) return by_position(size);
    }
    std::vector<Join> found;
    std::exception_ptr first_error;
    for (const KeyColumn& depots : keys_->depots) {
      for (const KeyColumn& customers : keys_->customers) {
        if (!keys_->two_tables && depots.heading != customers.heading) continue;
        try {
          found.push_back(attempt({&depots, &customers}));
          if (keys_->certain && !first_error) return accept(std::move(found[0]));
        } catch (const io::ReadError&) {
          if (!first_error) first_error = std::current_exception();
        }
      }
    }
    if (found.empty()) std::rethrow_exception(first_error);
    return accept(choose(std::move(found)));
  }

  Matrices by_position(std::size_t size) {
    MatrixBuilder matrix(*problem_, places_by_position(*problem_, *keys_, size), what());
    grid_->read_by_position(matrix);
    if (!keys_->customers[0].heading.empty() && sheet_.text != nullptr) {
      problem_->warnings.push_back(
          message(sheet_.name(), ": has no ids, so its rows are taken in the ",
                  "order of the sites", keys_->two_tables ? ", depots first" : ""));
    }
    Matrices matrices;
    store(matrix, !request_.costs, matrices);
    return matrices;
  }

  std::string_view what() const { return request_.costs ? "distance" : "time"; }

  void store(MatrixBuilder& matrix, bool times, Matrices& matrices) const {
    (times ? matrices.times : matrices.costs) = matrix.finish({sheet_.name()});
    if (times && matrix.has_clock_times()) matrices.unit = io::TimeUnit::hours;
  }

  Join attempt(Join join) const {
    MatrixBuilder matrix(*problem_, places_by(join), what());
    DistancePairs pairs = pairs_;
    if (grid_) {
      try {
        grid_->read_by_labels(matrix, join.warnings);
        store(matrix, !request_.costs, join.matrices);
        return join;
      } catch (const io::ReadError&) {
        if (!pairs.find_columns(matrix)) throw;
      }
    } else {
      pairs.find_columns(matrix);
    }
    Columns& used = join.columns.emplace(pairs.columns());
    if (request_.costs) {
      pairs.read(pairs.cost_role(), matrix, join.warnings);
      join.matrices.distance_unit = HeadingUnits(used.heading(pairs.cost_role())).distance();
      store(matrix, false, join.matrices);
    }
    if (request_.times && (used.has(Role::time) || !request_.costs)) {
      const Role role = used.has(Role::time) ? Role::time : Role::distance;
      MatrixBuilder times(*problem_, places_by(join), "time");
      join.warnings.clear();  // The same rows give the same warning.
      pairs.read(role, times, join.warnings);
      join.matrices.unit = HeadingUnits(used.heading(role)).time_unit();
      store(times, true, join.matrices);
      used.take(Role::time, used.place(role));
    } else if (!used.is_chosen(Role::time)) {
      used.drop(Role::time);
    }
    used.take(Role::distance,
              request_.costs ? pairs.columns().place(pairs.cost_role()) : Columns::absent);
    return join;
  }

  /// A depot and a customer with the same key are one place, unless their coordinates differ.
  MatrixPlaces places_by(const Join& join) const {
    const io::Problem& problem = *problem_;
    const Index m = problem.depot_count();
    const bool named = !join.depots->heading.empty() && !join.customers->heading.empty();
    MatrixPlaces places;
    std::unordered_map<std::string_view, Index> depots;
    for (Index i = 0; i < problem.vertex_count(); ++i) {
      const std::string_view key = i < m ? join.depots->keys[i] : join.customers->keys[i - m];
      const Index u = depots.try_emplace(key, i).first->second;
      const bool one_row = !keys_->rows.empty() && keys_->rows[u] == keys_->rows[i];
      const bool together = problem.points.empty() || problem.points[u] == problem.points[i];
      if (i >= m && u < m && (one_row || (named && together))) {
        places.of_vertex.push_back(u);
        places.vertex[u] = i;
        if (!one_row && problem.points.empty() && to_number(key)) places.doubtful = key;
      } else {
        places.of_vertex.push_back(static_cast<Index>(places.vertex.size()));
        places.vertex.push_back(i);
        places.keys.push_back(key);
      }
    }
    return places;
  }

  /// A heading that both tables have comes first. Otherwise all that fit must agree.
  Join choose(std::vector<Join> found) const {
    const auto is_shared = [](const Join& join) {
      return join.has_one_heading() && !join.depots->heading.empty();
    };
    if (keys_->two_tables && std::any_of(found.begin(), found.end(), is_shared)) {
      std::erase_if(found, [&](const Join& join) { return !is_shared(join); });
    }
    for (const Join& other : found) {
      const Matrices& first = found[0].matrices;
      if (other.matrices.costs == first.costs && other.matrices.times == first.times) continue;
      const auto side = other.depots != found[0].depots ? &Join::depots : &Join::customers;
      const std::string& one = (found[0].*side)->heading;
      const std::string& two = (other.*side)->heading;
      FilePlace{sheet_.name()}.suggest("columns", "id=" + excerpt(two, 200), "its labels fit both ",
                                       one.empty() ? "the order of the rows" : in_quotes(one),
                                       " and ", in_quotes(two), " of ", (other.*side)->table);
    }
    return std::move(found[0]);
  }

  Matrices accept(Join join) {
    if (join.columns) join.columns->report(*problem_);
    for (std::string& warning : join.warnings) problem_->warnings.push_back(std::move(warning));
    note_key(*join.depots, keys_->depots[0], problem_->depot_ids);
    note_key(*join.customers, keys_->customers[0], problem_->customer_ids);
    return std::move(join.matrices);
  }

  /// Sites that had only numbers take the matrix's labels as their ids.
  void note_key(const KeyColumn& key, const KeyColumn& own, io::Labels& ids) {
    if (&key == &own) return;
    if (own.heading.empty()) ids = key.keys;
    const io::ColumnUse use{key.table, own.heading.empty() ? "id" : "id in the matrix",
                            key.heading};
    std::vector<io::ColumnUse>& uses = problem_->columns;
    if (std::count(uses.begin(), uses.end(), use) == 0) uses.push_back(use);
  }

  Sheet sheet_;
  const SiteKeys* keys_;
  MatrixRequest request_;
  io::Problem* problem_;
  DistancePairs pairs_;
  std::optional<DistanceGrid> grid_;
};

}  // namespace clr::detail
