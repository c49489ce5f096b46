// Turns the cells of the column `one_of` into groups.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/sheet.hpp>
#include <clr/io/problem.hpp>
#include <string>
#include <unordered_map>
#include <vector>

namespace clr::detail {

class SiteGroups {
 public:
  /// To be called for each customer.
  void add(const TableCell& cell) {
    if (is_nothing(cell)) return of_customer_.push_back(no_index);
    const auto [entry, fresh] =
        numbers_.emplace(spelling(cell), static_cast<Index>(labels_.size()));
    if (fresh) labels_.push_back(entry->first);
    of_customer_.push_back(entry->second);
  }

  /// "no" is not a group, whose members would be dropped. Nor is 0, unless groups are numbered.
  void finish(io::Problem& problem) && {
    const auto any_label = [&](auto test) {
      return std::any_of(labels_.begin(), labels_.end(), test);
    };
    const bool numbered = any_label([](auto& label) { return to_number(label).value_or(0) != 0; });
    // Beside "S" and "W", "N" is the north.
    const bool lettered = any_label([](auto& label) {
      return label.size() == 1 && is_letter(label[0]) && !yes_or_no({label});
    });
    std::vector<Index> renumbered;
    Index groups = 0;
    for (const std::string& label : labels_) {
      const bool says_no =
          to_number(label) ? !numbered
                           : !yes_or_no({label}).value_or(true) && !(lettered && label.size() == 1);
      renumbered.push_back(says_no ? no_index : groups++);
      if (!says_no) continue;
      problem.warnings.push_back(message(problem.file, ": ", in_quotes(label), " under one_of is ",
                                         "taken for no group, so those customers are all served"));
    }
    if (labels_.size() == 2 && numbers_.contains("0") && numbers_.contains("1")) {
      problem.warnings.push_back(problem.file +
                                 ": 0 under one_of is a group like 1, of which one " +
                                 "customer is served; leave the cell empty for no group");
    }
    if (groups == 0) return;
    for (Index& group : of_customer_) group = group == no_index ? group : renumbered[group];
    problem.rules.groups = std::move(of_customer_);
  }

 private:
  std::unordered_map<std::string, Index> numbers_;
  std::vector<std::string> labels_;
  std::vector<Index> of_customer_;
};

}  // namespace clr::detail
