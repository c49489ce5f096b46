// Depots and customers from a spreadsheet, in one table or two.
#pragma once

#include <clr/io/detail/tables/site_reader.hpp>
#include <clr/io/table.hpp>

namespace clr::io {

/// Reads one table whose `type` column tells depots from customers. docs/tables.md lists the
/// columns. Throws ReadError for what is ambiguous or not modelled. O(size + n log n).
inline Problem read_csv(const Text& sites, const CsvOptions& options = {}) {
  return detail::SiteReader::read({&sites}, std::nullopt, options).finish();
}

/// Reads a table of customers and one of depots, whose rows count as the first. If the two are the
/// same, each row is both.
inline Problem read_csv(const Text& customers, const Text& depots, const CsvOptions& options = {}) {
  return detail::SiteReader::read({&customers}, detail::Sheet{&depots}, options).finish();
}

}  // namespace clr::io
