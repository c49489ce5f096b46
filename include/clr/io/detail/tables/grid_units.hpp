// Finds the units of a matrix, which has no heading but its corner and its sheet's title.
#pragma once

#include <clr/io/detail/tables/sheet.hpp>
#include <clr/io/detail/tables/units.hpp>
#include <clr/io/problem.hpp>
#include <string>

namespace clr::detail {

/// The first cell, unless that is a site's id, and then the title if the sheet is a workbook's.
inline HeadingUnits units_of_grid(Sheet sheet, const io::Problem& problem) {
  constexpr std::size_t longest = 100;
  std::string corner;
  if (sheet.text != nullptr) {
    const std::string_view start = sheet.text->content().substr(0, longest);
    corner = trim(start.substr(0, start.find_first_of(",;\t|\n")));
    std::erase(corner, '"');
  } else if (SheetRows rows(sheet, ','); rows.next()) {
    corner = rows[0].text.substr(0, longest);
  }
  for (Index i = 0; i < problem.vertex_count(); ++i) {
    if (corner.size() == 1 || corner == problem.id(i) || corner == problem.site_name(i))
      corner.clear();
  }
  const std::size_t title = sheet.name().rfind(", sheet \"");
  HeadingUnits units(corner);
  if (title == std::string::npos || units.time_unit() || units.distance()) return units;
  return HeadingUnits(std::string_view(sheet.name()).substr(title));
}

}  // namespace clr::detail
