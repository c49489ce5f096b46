// Decides what each column of a table of sites is for, and refuses to guess where that matters.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/column_profile.hpp>
#include <clr/io/detail/tables/records.hpp>
#include <clr/io/detail/tables/site_keys.hpp>
#include <clr/io/detail/text/id_index.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace clr::detail {

enum class Coordinates { none, plane, globe };

class SiteColumns : public Columns {
 public:
  /// `typed` says that a column must tell each row's kind; otherwise every row is of `kinds`.
  SiteColumns(const SheetHeader& header, SiteKinds kinds, bool typed, const io::CsvOptions& options)
      : Columns(header, site_vocabulary, options), sheet_(header), kinds_(kinds), typed_(typed) {
    if (typed) find_type();
    profile();
    drop_what_says_nothing(options);
    find_coordinates(options);
    using enum Role;
    for (const Role role : {demand, opening_cost, capacity, route_cost, max_routes, must_open,
                            vehicle_capacity, prize, service_time, earliest, latest}) {
      take_by_words(role, Fits{this});
    }
    if (!has(earliest) && !has(latest)) take_by_words(window, Fits{this});
    if (has(window) && (has(earliest) || has(latest))) {
      this->header().fail("beside a column of windows there is one for earliest or latest");
    }
    if (kinds.customer && !has(demand)) ask_for(demand, only_other_numbers());
    find_ids(options);
    if (kinds.depot) require_no_cost_left();
  }

  Coordinates coordinates() const {
    if (has(Role::x)) return Coordinates::plane;
    return has(Role::latitude) || has(Role::coordinates) ? Coordinates::globe : Coordinates::none;
  }

  /// Columns beside the ids by which a matrix may name the sites.
  const SiteKeys& other_keys() const { return keys_; }

 private:
  struct Fits {
    const SiteColumns* self;
    bool operator()(Role role, std::size_t c) const {
      // Pickups and the like are refused by name, even if they are called a demand.
      const bool timed = role == Role::window || (role >= Role::prize && role <= Role::latest);
      return self->profiles_[c].fits(role) &&
             (timed || unmodelled_constraint(self->headings()[c]).empty());
    }
  };

  /// Stops when `visit` returns false.
  template <class Visit>
  void for_each_row(Visit visit) const {
    for (SheetRows rows = sheet_.open(); rows.next();) {
      if (repeats_header(rows, *this)) continue;
      if (!visit(rows, typed_ ? kinds_named(rows[place(Role::type)].text) : kinds_)) return;
    }
  }

  void profile() {
    std::vector<std::size_t> columns = others();
    for (const Role role : {Role::latest, Role::prize, Role::unit_cost}) {
      if (has(role)) columns.push_back(place(role));
    }
    profiles_.assign(headings().size(), {});
    if (columns.empty()) return;
    for_each_row([&](const SheetRows& row, SiteKinds kinds) {
      for (const std::size_t c : columns) profiles_[c].add(row[c], kinds);
      std::erase_if(columns,
                    [&](std::size_t c) { return profiles_[c].is_settled() && !is_taken(c); });
      return !columns.empty();
    });
  }

  /// A column of nothing but "depot" and "customer" is the type, whatever its heading.
  void find_type() {
    if (has(Role::type)) return;
    profile();
    std::vector<std::size_t> found = others();
    std::erase_if(found, [&](std::size_t c) { return !profiles_[c].has_only_kinds(); });
    if (found.size() > 1) ask_which(Role::type, found);
    if (found.size() == 1) return take(Role::type, found[0]);
    header().ask("depots", "there is no \"type\" column among ", all(),
                 " that tells depots from customers, and no second table of depots");
  }

  /// Templates fill the columns that they do not use with zeros.
  void drop_what_says_nothing(const io::CsvOptions& options) {
    for (const Role role : {Role::latest, Role::prize, Role::unit_cost}) {
      if (!has(role) || is_chosen(role)) continue;
      const SiteKinds stated = profiles_[place(role)].stated();
      if (profiles_[place(role)].is_blank()) pass_over(place(role));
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
        header().fail("the column ", in_quotes(heading(Role::coordinates)),
                      " has both coordinates, so no other can be chosen for one");
      }
      return;
    }
    if (globe || !plane) find_pair(latitude, longitude, needed);
    if (plane || !globe) find_pair(x, y, needed);
    if (has(x) && has(latitude)) {
      if (plane || needed) {
        header().suggest(
            "ignore_columns", message(excerpt(heading(x)), ',', excerpt(heading(y))),
            "there are both x/y and latitude/longitude columns; only one pair can be used");
      }
      drop(x);
      drop(y);
    }
    if (this->coordinates() == Coordinates::none) take_by_words(Role::coordinates, Fits{this});
    if (this->coordinates() != Coordinates::none || !needed) return;
    const std::string lack =
        message("there are no columns x and y, or latitude and longitude, among ", all(),
                options.roads ? ", and no \"node\"" : ", and no distance matrix");
    if (other_numbers().size() >= 2) suggest(options.roads ? latitude : x, absent, lack);
    if (options.roads) suggest(node, only_other_numbers(), lack);
    header().ask("matrix", lack);
  }

  /// Words alone give both coordinates or neither.
  void find_pair(Role one, Role other, bool needed) {
    if (!has(one) && !has(other)) {
      const std::size_t ones = matches(one, Fits{this}).size();
      const std::size_t others = matches(other, Fits{this}).size();
      if (ones == 0 || others == 0 || (!needed && ones + others > 2)) return;
    }
    take_by_words(one, Fits{this});
    take_by_words(other, Fits{this});
    if (has(one) && has(other)) return;
    if (!has(one)) std::swap(one, other);
    suggest(other, only_other_numbers(), "there is a column ", in_quotes(heading(one)),
            " but none for ", name_of(other), " among ", all());
  }

  std::vector<std::size_t> other_numbers() const {
    std::vector<std::size_t> found = others();
    std::erase_if(found, [&](std::size_t c) { return !profiles_[c].has_numbers(); });
    return found;
  }

  std::size_t only_other_numbers() const {
    const std::vector<std::size_t> found = other_numbers();
    return found.size() == 1 ? found[0] : absent;
  }

  /// A number about the depots may be a cost under a heading that means nothing to us.
  void require_no_cost_left() const {
    const std::vector<std::size_t> per_unit = matches(Role::unit_cost, Fits{this});
    if (!per_unit.empty() && !has(Role::unit_cost)) {
      suggest(Role::unit_cost, per_unit[0], "the column ", list({per_unit[0]}),
              " seems to be a cost for each unit delivered; use it or ignore it");
    }
    if (has(Role::opening_cost)) return;
    std::vector<std::size_t> found = other_numbers();
    std::erase_if(found, [&](std::size_t c) {
      const auto* rule = site_vocabulary.find_by_words(headings()[c], [](Role) { return true; });
      return !profiles_[c].is_about_depots() ||
             (rule != nullptr && rule->role != Role::opening_cost) ||
             site_vocabulary.find_known(headings()[c]) != nullptr ||
             HeadingWords(headings()[c]).has(words_of_no_cost);
    });
    if (found.empty()) return;
    suggest(Role::opening_cost, found[0], "no column is known as the opening cost, but the depots ",
            "have numbers in ", list(found), "; say which is the cost, or ignore them");
  }

  /// The column's cells for the depots and for the customers, if they tell each kind's sites apart.
  std::optional<std::array<KeyColumn, 2>> as_key(std::size_t c) const {
    std::array<KeyColumn, 2> keys;
    keys.fill({std::string(header().file), headings()[c]});
    bool complete = true;
    for_each_row([&](const SheetRows& row, SiteKinds kinds) {
      complete = complete && !row[c].empty();
      if (kinds.depot) keys[0].keys.push_back(spelling(row[c]));
      if (kinds.customer) keys[1].keys.push_back(spelling(row[c]));
      return complete;
    });
    const auto unique = [](const KeyColumn& key) { return IdIndex(key.keys, "").is_unique(); };
    return complete && unique(keys[0]) && unique(keys[1]) ? std::optional(keys) : std::nullopt;
  }

  /// How likely a column is to be the id: the lower, the more.
  int id_rank(std::size_t c) const {
    constexpr int by_words = 20;
    if (const auto* known = site_vocabulary.find_known(headings()[c])) {
      if (known->role != Role::id) return known->role == Role::node ? no_id : no_id + 1;
      // The id of a site's location comes after the site's own.
      return 2 * known->rank + (HeadingWords(headings()[c]).has("LOCATION NODE") ? 1 : 0);
    }
    const auto* rule =
        site_vocabulary.find_by_words(headings()[c], [&](Role r) { return Fits{this}(r, c); });
    if (rule == nullptr) return no_id;
    return rule->role == Role::id ? by_words + rule->rank : no_id + 1;
  }

  void find_ids(const io::CsvOptions& options) {
    constexpr std::size_t most_tried = 6;
    std::vector<std::pair<int, std::size_t>> ranked;
    for (const std::size_t c : others()) ranked.emplace_back(id_rank(c), c);
    std::sort(ranked.begin(), ranked.end());
    const std::size_t known = place(Role::id);
    const bool tie = known != absent && !is_chosen(Role::id) && !ranked.empty() &&
                     ranked[0].first / 2 == id_rank(known) / 2;
    keys_.certain = known != absent && !tie;
    if (tie) {
      ranked.emplace_back(id_rank(known), known);
      std::sort(ranked.begin(), ranked.end());
      drop(Role::id);
    }
    ranked.resize(std::min(ranked.size(), most_tried));
    for (const auto& [rank, c] : ranked) {
      const bool id = !has(Role::id) && rank < no_id;
      if (rank > no_id || (!id && !options.matrix_follows)) break;
      auto keys = as_key(c);
      if (keys && id) take(Role::id, c);
      if (!keys || id) continue;
      keys_.depots.push_back(std::move((*keys)[0]));
      keys_.customers.push_back(std::move((*keys)[1]));
    }
    if (!has(Role::id)) take(Role::id, known);
  }

  static constexpr int no_id = 100;

  SheetHeader sheet_;
  SiteKinds kinds_;
  bool typed_;
  std::vector<ColumnProfile> profiles_;
  SiteKeys keys_;
};

}  // namespace clr::detail
