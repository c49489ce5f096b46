// A problem's matrix while a table fills it in.
#pragma once

#include <algorithm>
#include <clr/io/clock.hpp>
#include <clr/io/detail/tables/sheet.hpp>
#include <clr/io/detail/text/id_index.hpp>
#include <clr/io/detail/text/sites.hpp>
#include <utility>
#include <vector>

namespace clr::detail {

/// The places between which a matrix runs. A depot and a customer may share one.
struct MatrixPlaces {
  std::vector<Index> of_vertex{};
  std::vector<Index> vertex{};  ///< The last at each place.
  io::Labels keys{};            ///< Empty if the matrix goes by position.
  /// A number that is the id of a depot and of a customer, perhaps by chance.
  std::string doubtful{};

  static MatrixPlaces numbered(std::vector<Index> of_vertex, Index count) {
    MatrixPlaces places{std::move(of_vertex), std::vector<Index>(count)};
    for (Index i = 0; i < places.of_vertex.size(); ++i) places.vertex[places.of_vertex[i]] = i;
    return places;
  }

  /// From a matrix between places to one between vertices.
  std::vector<double> spread(const std::vector<double>& values) const {
    std::vector<double> matrix;
    matrix.reserve(of_vertex.size() * of_vertex.size());
    for (const Index from : of_vertex) {
      for (const Index to : of_vertex) matrix.push_back(values[from * vertex.size() + to]);
    }
    return matrix;
  }
};

inline constexpr std::string_view no_distances_between_customers =
    "this table goes from depots to customers, but routes also need the distances between "
    "customers";

/// Whether the cell says that there is no way: inf, or one of the spellings of a missing value. A
/// dash is not among them, since spreadsheets show it for 0.
inline bool is_no_way(const TableCell& cell) {
  if (cell.text.empty() || is_digit(cell.text[0])) return cell.number == infinity;
  return is_one_of(upper_case(cell.text), {"INF", "+INF", "INFINITY", "+INFINITY", "\xE2\x88\x9E",
                                           "NA", "N/A", "#N/A", "<NA>", "NAN", "NULL", "NONE"});
}

/// Requires that the problem outlives it.
class MatrixBuilder {
 public:
  /// `what` is "distance" or "time".
  MatrixBuilder(const io::Problem& problem, MatrixPlaces places, std::string_view what)
      : problem_(&problem),
        places_(std::move(places)),
        what_(what),
        capitals_(in_capitals(places_.keys)),
        exact_(places_.keys, "depot or customer"),
        any_case_(capitals_, "depot or customer") {}
  MatrixBuilder(const MatrixBuilder&) = delete;
  MatrixBuilder& operator=(const MatrixBuilder&) = delete;

  std::size_t size() const { return places_.vertex.size(); }
  const io::Problem& problem() const { return *problem_; }
  FileItem site(Index place) const { return site_of(*problem_, places_.vertex[place]); }
  bool is_customer(Index place) const {
    return place != no_index && places_.vertex[place] >= problem_->depot_count();
  }
  bool has_clock_times() const { return clock_; }

  /// `no_index` for a place that the problem does not have, since a table may cover more.
  Index find(const TableCell& cell, const FilePlace& place) const {
    const std::string id = spelling(cell);
    Index found = exact_.find(id, place);
    // A data frame turns a column of whole numbers into 1.0, 2.0 and so on.
    if (found == no_index && id.ends_with(".0"))
      found = exact_.find(id.substr(0, id.size() - 2), place);
    return found != no_index ? found : any_case_.find(upper_case(id), place);
  }

  /// To be called if the table has places that the problem has not. It may then count depots and
  /// customers through, while their own tables both count from 1.
  void pass_over(const FilePlace& place) const {
    if (places_.doubtful.empty()) return;
    place.fail("the instance has more than one depot or customer ", excerpt(places_.doubtful),
               ", and the matrix has other ids too; give each place an id of its own");
  }

  /// To be called once the file has shown that it is large enough.
  void allocate() {
    values_.assign(size() * size(), unset);
    for (std::size_t i = 0; i < size(); ++i) values_[i * size() + i] = 0;
  }

  void set(Index from, Index to, const TableCell& cell, const CsvNumbers& numbers,
           const FilePlace& place) {
    if (from == no_index || to == no_index || from == to) return;
    const FileField field{what_, site(from), site(to)};
    double& entry = values_[from * size() + to];
    if (entry != unset) place.fail(field.name(), " is given twice");
    if (is_no_way(cell)) {
      entry = infinity;
      return;
    }
    const auto hours = what_ == "time" ? io::parse_time(cell.text) : std::nullopt;
    entry = hours ? *hours : read_cell(cell, numbers, NumberKind::amount, field, place);
    (hours ? clock_ : bare_) |= entry != 0;
    if (clock_ && bare_) place.fail("some times are numbers, and some are hours and minutes");
  }

  /// Requires allocate().
  bool has(Index from, Index to) const { return values_[from * size() + to] != unset; }

  /// A value given in one direction only stands for both. A forbidden leg is infinite.
  std::vector<double> finish(const FilePlace& file) {
    if (is_padded_triangle()) std::replace(values_.begin(), values_.end(), infinity, unset);
    for (Index i = 0; i < size(); ++i) {
      for (Index j = 0; j < size(); ++j) {
        double& entry = values_[i * size() + j];
        if (entry == unset) entry = values_[j * size() + i];
        if (entry != unset) continue;
        file.fail("there is no ", what_, " between ", site(i).name(), " and ", site(j).name());
      }
    }
    const bool in_order = size() == places_.of_vertex.size() &&
                          std::is_sorted(places_.of_vertex.begin(), places_.of_vertex.end());
    return in_order ? std::move(values_) : places_.spread(values_);
  }

 private:
  static constexpr double unset = -1;

  /// Whether, in some order of the places, just the legs that lead back are marked as missing. No
  /// route could return, so this is half of a symmetric table, as R writes one.
  bool is_padded_triangle() const {
    std::vector<bool> is_rank_taken(size());
    for (std::size_t i = 0; i < size(); ++i) {
      std::size_t rank = 0;
      for (std::size_t j = 0; j < size(); ++j) {
        const double there = values_[i * size() + j];
        const double back = values_[j * size() + i];
        if (there == unset || (i != j && (there == infinity) == (back == infinity))) return false;
        rank += there == infinity ? 1 : 0;
      }
      if (is_rank_taken[rank]) return false;
      is_rank_taken[rank] = true;
    }
    return size() > 2;
  }

  static io::Labels in_capitals(const io::Labels& keys) {
    io::Labels capitals;
    for (std::size_t i = 0; i < keys.size(); ++i) capitals.push_back(upper_case(keys[i]));
    return capitals;
  }

  const io::Problem* problem_;
  MatrixPlaces places_;
  std::string_view what_;
  io::Labels capitals_;
  IdIndex exact_;
  IdIndex any_case_;
  std::vector<double> values_;
  bool clock_ = false;
  bool bare_ = false;
};

}  // namespace clr::detail
