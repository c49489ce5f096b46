// Decides what each column of a table of sites is for, and refuses to guess where that matters.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/site_ids.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace clr::detail {

enum class Coordinates { none, plane, globe };

class SiteColumns : public ProfiledColumns {
 public:
  /// `typed` says that the table must tell each row's kind; otherwise every row is of `kinds`.
  SiteColumns(const SheetHeader& header, SiteKinds kinds, bool typed, const io::CsvOptions& options,
              Troubles& troubles)
      : ProfiledColumns(header, site_vocabulary, typed ? std::nullopt : std::optional(kinds),
                        options, troubles) {
    drop_what_says_nothing(options);
    find_coordinates(options);
    using enum Role;
    for (const Role role : {demand, opening_cost, capacity, route_cost, max_routes, must_open,
                            vehicle_capacity, prize, service_time, earliest, latest}) {
      take_by_words(role, by_cells());
    }
    if (!has(earliest) && !has(latest)) take_by_words(window, by_cells());
    if (has(window) && (has(earliest) || has(latest))) {
      complain("beside a column of windows there is one for earliest or latest",
               {{ignoring({place(window)})}});
    }
    keys_ = SiteIds::find(*this, kinds, options);
    if (kinds.customer && !has(demand)) require_no_demand_left(options);
    if (kinds.depot) require_no_cost_left();
  }

  Coordinates coordinates() const {
    if (has(Role::x)) return Coordinates::plane;
    return has(Role::latitude) || has(Role::coordinates) ? Coordinates::globe : Coordinates::none;
  }

  /// Columns beside the ids by which a matrix may name the sites.
  const SiteKeys& other_keys() const { return keys_; }

 private:
  /// Templates fill the columns that they do not use with zeros.
  void drop_what_says_nothing(const io::CsvOptions& options) {
    for (const Role role : {Role::latest, Role::prize, Role::unit_cost}) {
      if (!has(role) || is_chosen(role)) continue;
      const SiteKinds stated = profile(place(role)).stated();
      if (profile(place(role)).is_blank()) pass_over(place(role));
      if (role == Role::unit_cost ? !stated.depot : !stated.any()) drop(role);
    }
    if (!options.roads && !is_chosen(Role::node)) drop(Role::node);
  }

  void find_coordinates(const io::CsvOptions& options) {
    using enum Role;
    const bool needed = !options.matrix_follows && !(options.roads && has(node));
    const bool chosen_plane = is_chosen(x) || is_chosen(y);
    const bool chosen_globe = is_chosen(latitude) || is_chosen(longitude);
    for (const Role role : {x, y, latitude, longitude}) {
      const bool rival = role <= y ? chosen_globe : chosen_plane;
      if (!is_chosen(role) && (rival || is_chosen(Role::coordinates))) drop(role);
    }
    const bool plane = has(x) || has(y);
    const bool globe = has(latitude) || has(longitude);
    if (has(Role::coordinates)) {
      if (plane || globe) {
        complain(message("the column ", in_quotes(heading(Role::coordinates)),
                         " has both coordinates, so no other can be chosen for one"));
      }
      return;
    }
    if ((globe || !plane) && !find_pair(latitude, longitude, needed)) return;
    if ((plane || !globe) && !find_pair(x, y, needed)) return;
    if (has(x) && has(latitude)) {
      if (plane || needed) {
        complain("there are both x/y and latitude/longitude columns; only one pair can be used",
                 {{ignoring({place(x), place(y)})}});
        pass_over(place(x));
        pass_over(place(y));
      }
      drop(x);
      drop(y);
    }
    if (this->coordinates() == Coordinates::none) take_by_words(Role::coordinates, by_cells());
    if (this->coordinates() != Coordinates::none || !needed) return;
    const std::string lack =
        message("there are no columns x and y, or latitude and longitude, among ", all(),
                options.roads ? ", and no \"node\"" : ", and no distance matrix");
    if (amounts_left().size() >= 2) {
      const auto pair = [this](Role one, Role other) {
        return Remedy{choosing(one, absent), choosing(other, absent)};
      };
      std::vector<Remedy> remedies{pair(latitude, longitude)};
      if (!options.roads) remedies.insert(remedies.begin(), pair(x, y));
      return complain(lack, remedies);
    }
    options.roads ? suggest(node, only_of(other_numbers()), lack)
                  : complain(lack, {Remedy{{"matrix"}}});
  }

  /// Words alone give both coordinates or neither. Returns false if there is just one.
  bool find_pair(Role one, Role other, bool needed) {
    if (!has(one) && !has(other)) {
      const std::size_t ones = matches(one, by_cells()).size();
      const std::size_t others = matches(other, by_cells()).size();
      if (ones == 0 || others == 0 || (!needed && ones + others > 2)) return true;
    }
    take_by_words(one, by_cells());
    take_by_words(other, by_cells());
    if (has(one) && has(other)) return true;
    if (!has(one)) std::swap(one, other);
    const std::size_t guess = only_of(amounts_left());
    suggest(other, guess, "there is a column ", in_quotes(heading(one)), " but none for ",
            name_of(other), " among ", all());
    if (guess != absent) pass_over(guess);
    return false;
  }

  static std::size_t only_of(const std::vector<std::size_t>& columns) {
    return columns.size() == 1 ? columns[0] : absent;
  }

  std::vector<std::size_t> other_numbers() const {
    std::vector<std::size_t> found = others();
    std::erase_if(found, [&](std::size_t c) { return !profile(c).has_numbers(); });
    return found;
  }

  /// The role of a heading, whatever its cells.
  std::optional<Role> role_by_heading(std::size_t c) const {
    if (const auto* known = site_vocabulary.find_known(headings()[c])) return known->role;
    const auto* rule = site_vocabulary.find_by_words(headings()[c], [](Role) { return true; });
    return rule != nullptr ? std::optional(rule->role) : std::nullopt;
  }

  /// Whether the heading shows that the column's numbers are no amounts of an unknown kind.
  bool is_explained(std::size_t c) const {
    const std::string& heading = headings()[c];
    return HeadingWords(heading).has(words_of_no_amount) || !unmodelled_rule(heading).empty() ||
           names_a_depot(heading) || is_listed(plain_name(heading), "NO NR") || heading == "#";
  }

  /// The other numbers whose headings mean nothing to us.
  std::vector<std::size_t> amounts_left() const {
    std::vector<std::size_t> found = other_numbers();
    std::erase_if(found, [&](std::size_t c) { return is_explained(c) || role_by_heading(c); });
    return found;
  }

  /// Each customer counts 1 only if no column can be the demand.
  void require_no_demand_left(const io::CsvOptions& options) const {
    std::vector<std::size_t> found = others();
    std::erase_if(found, [&](std::size_t c) {
      const std::string& heading = headings()[c];
      if (!profile(c).stated().customer || is_explained(c)) return true;
      if (const auto role = role_by_heading(c)) return role != Role::demand;
      // An address may start with a number too.
      const bool counts = profile(c).has_numbers() || profile(c).has_loads();
      return !counts || HeadingWords(heading).has("PRICE TIME MINUTES RATING FROM TO OPEN CLOSE");
    });
    const bool named =
        std::any_of(options.columns.begin(), options.columns.end(),
                    [](const io::ColumnChoice& choice) { return choice.role == "demand"; });
    if (found.empty() && named) ask_for(Role::demand, absent);
    if (found.empty()) return;
    complain(message("there is no \"demand\" column among ", all(), ", but ", list(found),
                     " could be it; without one, each customer counts 1"),
             {{choosing(Role::demand, only_of(found))}, {ignoring(found)}});
  }

  /// A number about the depots may be a cost under a heading that means nothing to us.
  void require_no_cost_left() const {
    const std::vector<std::size_t> per_unit = matches(Role::unit_cost, by_cells());
    if (!per_unit.empty() && !has(Role::unit_cost)) {
      complain(message("the column ", list({per_unit[0]}),
                       " seems to be a cost for each unit delivered"),
               {{choosing(Role::unit_cost, per_unit[0])}, {ignoring({per_unit[0]})}});
    }
    if (has(Role::opening_cost)) return;
    std::vector<std::size_t> found = other_numbers();
    std::erase_if(found, [&](std::size_t c) {
      const std::string& heading = headings()[c];
      const HeadingWords words(heading);
      return !profile(c).is_about_depots() || is_explained(c) ||
             role_by_heading(c).value_or(Role::opening_cost) != Role::opening_cost ||
             words.has(words_of_no_cost) || limits_a_load(heading) ||
             option_in_place_of(heading) != nullptr;
    });
    if (found.empty()) return;
    complain(
        "no column is known as the opening cost, but the depots have numbers in " + list(found),
        {{choosing(Role::opening_cost, only_of(found))}, {ignoring(found)}});
  }

  SiteKeys keys_;
};

}  // namespace clr::detail
