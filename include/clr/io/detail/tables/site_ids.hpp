// Decides which column names the sites, and which others a matrix or a reader may know them by.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/tables/site_keys.hpp>
#include <clr/io/detail/tables/unmodelled.hpp>
#include <clr/io/detail/text/id_index.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace clr::detail {

class SiteIds {
 public:
  /// Gives columns the roles `id` and `name`. Returns the other keys, if a matrix follows.
  static SiteKeys find(ProfiledColumns& columns, SiteKinds kinds, const io::CsvOptions& options) {
    SiteIds ids(columns);
    if (columns.has(Role::id) && !columns.is_chosen(Role::id)) ids.replace_if_repeated(kinds);
    SiteKeys keys = ids.find_keys(options);
    ids.find_name(options);
    return keys;
  }

 private:
  static constexpr int by_name = 4;  // The rank from which known headings are names, not ids.
  static constexpr int by_words = 20;
  static constexpr int no_id = 100;

  explicit SiteIds(ProfiledColumns& columns) : columns_(&columns) {}

  const std::string& heading(std::size_t c) const { return columns_->headings()[c]; }

  /// The column's cells for the depots and for the customers, if they tell each kind's sites apart.
  std::optional<std::array<KeyColumn, 2>> as_key(std::size_t c) const {
    std::array<KeyColumn, 2> keys;
    keys.fill({std::string(columns_->header().file), heading(c)});
    bool complete = true;
    columns_->for_each_row([&](const SheetRows& row, SiteKinds kinds) {
      complete = complete && !row[c].empty();
      if (kinds.depot) keys[0].keys.push_back(spelling(row[c]));
      if (kinds.customer) keys[1].keys.push_back(spelling(row[c]));
      return complete;
    });
    const auto unique = [](const KeyColumn& key) { return IdIndex(key.keys, "").is_unique(); };
    return complete && unique(keys[0]) && unique(keys[1]) ? std::optional(keys) : std::nullopt;
  }

  /// How likely a column is to be the id: the lower, the more.
  int rank_of(std::size_t c) const {
    if (const auto* known = site_vocabulary.find_known(heading(c))) {
      if (known->role != Role::id) return known->role == Role::node ? no_id : no_id + 1;
      // The id of a site's location comes after the site's own.
      return 2 * known->rank + (HeadingWords(heading(c)).has("LOCATION NODE") ? 1 : 0);
    }
    const auto* rule = site_vocabulary.find_by_words(
        heading(c), [&](Role role) { return columns_->by_cells()(role, c); });
    if (rule == nullptr) return no_id;
    return rule->role == Role::id ? by_words + rule->rank : no_id + 1;
  }

  /// Names may repeat, and so may the customers' depots. An id that does is more likely a mistake.
  void replace_if_repeated(SiteKinds kinds) {
    ProfiledColumns& columns = *columns_;
    const std::size_t known = columns.place(Role::id);
    const bool is_their_depot = kinds.customer && names_a_depot(heading(known)) &&
                                columns.profile(known).is_stated_off_depots();
    std::vector<std::size_t> codes = columns.others();
    std::erase_if(codes, [&](std::size_t c) {
      const HeadingWords words(heading(c));
      const bool is_code = words.has("ID CODE NO NR NUMBER REF REFERENCE KEY") || heading(c) == "#";
      return !is_code || rank_of(c) > no_id || (kinds.customer && names_a_depot(heading(c))) ||
             words.has("ZIP POSTAL POST PHONE HOUSE OF") || HeadingUnits(heading(c)).load();
    });
    if ((codes.empty() && !is_their_depot) || as_key(known)) return;
    const auto code = std::find_if(codes.begin(), codes.end(), [&](auto c) { return as_key(c); });
    if (is_their_depot) columns.drop(Role::id);
    if (code == codes.end()) return;
    if (!is_their_depot && rank_of(known) < by_name) {
      if (rank_of(*code) / 2 == rank_of(known) / 2) return;  // A tie, which find_keys() settles.
      columns.suggest(Role::id, *code, "the ids in ", columns.list({known}),
                      " repeat or are missing, unlike those in ", columns.list({*code}));
    }
    columns.take(Role::id, *code);
    replaced_ = true;
  }

  SiteKeys find_keys(const io::CsvOptions& options) {
    constexpr std::size_t most_tried = 6;
    ProfiledColumns& columns = *columns_;
    std::vector<std::pair<int, std::size_t>> ranked;
    for (const std::size_t c : columns.others()) ranked.emplace_back(rank_of(c), c);
    std::sort(ranked.begin(), ranked.end());
    const std::size_t known = columns.place(Role::id);
    const bool tie = known != Columns::absent && !columns.is_chosen(Role::id) && !replaced_ &&
                     !ranked.empty() && ranked[0].first / 2 == rank_of(known) / 2;
    SiteKeys keys{.certain = known != Columns::absent && !tie};
    if (tie) {
      ranked.emplace_back(rank_of(known), known);
      std::sort(ranked.begin(), ranked.end());
      columns.drop(Role::id);
    }
    ranked.resize(std::min(ranked.size(), most_tried));
    for (const auto& [rank, c] : ranked) {
      const bool id = !columns.has(Role::id) && rank < no_id;
      if (rank > no_id || (!id && !options.matrix_follows)) break;
      auto key = as_key(c);
      if (key && id) columns.take(Role::id, c);
      if (!key || id) continue;
      keys.depots.push_back(std::move((*key)[0]));
      keys.customers.push_back(std::move((*key)[1]));
    }
    if (!columns.has(Role::id)) columns.take(Role::id, known);
    return keys;
  }

  /// The role `name` is that of vehicles too, so it takes only a column that is free.
  void find_name(const io::CsvOptions& options) {
    ProfiledColumns& columns = *columns_;
    for (const std::size_t c : columns.others()) {
      for (const io::ColumnChoice& choice : options.columns) {
        if (choice.role == "name" && is_same_heading(choice.heading, heading(c))) {
          return columns.take(Role::name, c);
        }
      }
      const HeadingWords words(heading(c));
      const bool names = (rank_of(c) >= by_name && rank_of(c) < by_words) ||
                         (words.has("NAME") && words.are_all_in({"NAME", site_words::site}));
      if (!names || (names_a_depot(heading(c)) && columns.profile(c).is_stated_off_depots()))
        continue;
      if (!columns.has(Role::name) || rank_of(c) < rank_of(columns.place(Role::name))) {
        columns.take(Role::name, c);
      }
    }
  }

  ProfiledColumns* columns_;
  bool replaced_ = false;
};

}  // namespace clr::detail
