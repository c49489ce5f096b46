// Excel workbooks. Needs libzip and pugixml, which the CMake target clr::xlsx links.
#pragma once

#include <clr/io/detail/tables/xlsx_cells.hpp>
#include <clr/io/table.hpp>
#include <filesystem>
#include <istream>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace clr::detail {

struct XlsxLink {
  std::string kind;  ///< Such as "worksheet".
  std::string part;
};

/// The parts that a part refers to, by their ids. The archive itself is the part "".
inline std::map<std::string, XlsxLink> xlsx_links(XlsxArchive& archive, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  std::map<std::string, XlsxLink> links;
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  if (!archive.has(list)) return links;
  for (const pugi::xml_node link : archive.parse(list)) {
    const std::string_view type = xml_attribute(link, "Type");
    const std::string target = with_slashes(xml_attribute(link, "Target"));
    const std::filesystem::path path = target.starts_with('/') ? target.substr(1) : folder + target;
    links[std::string(xml_attribute(link, "Id"))] = {std::string(type.substr(type.rfind('/') + 1)),
                                                     path.lexically_normal().generic_string()};
  }
  return links;
}

inline std::string xlsx_main_part(XlsxArchive& archive) {
  for (const auto& [id, link] : xlsx_links(archive, "")) {
    if (link.kind == "officeDocument" && link.part.ends_with("workbook.xml")) return link.part;
  }
  std::string usual = "xl/workbook.xml";
  if (archive.has(usual)) return usual;
  archive.place().fail(
      "this zip archive is no .xlsx workbook; save it as one or as CSV, or unpack it");
}

}  // namespace clr::detail

namespace clr::io {

/// The most that a workbook's sheets and texts may hold when unpacked.
inline constexpr std::size_t max_workbook_bytes = 256'000'000;

/// The visible sheets that have cells. A formula gives its stored value, a time gives a text such
/// as 8:30:00 or 2024-03-01 08:30:00, and merged cells hold in each of their rows. Throws
/// ReadError. O(unpacked size).
inline Workbook read_xlsx(std::string name, std::string_view bytes) {
  Workbook book{std::move(name)};
  detail::XlsxArchive archive(book.name, bytes, max_workbook_bytes);
  const std::string main = detail::xlsx_main_part(archive);
  const auto links = detail::xlsx_links(archive, main);
  detail::XlsxShared shared;
  for (const auto& [id, link] : links) {
    if (link.kind == "sharedStrings") shared.read_strings(archive.parse(link.part));
    if (link.kind == "styles") shared.read_styles(archive.parse(link.part));
  }
  const pugi::xml_node workbook = archive.parse(main);
  shared.read_settings(workbook);
  std::vector<std::pair<std::string, std::string>> sheets;
  for (const pugi::xml_node sheet : detail::xml_child(workbook, "sheets")) {
    const std::string title = detail::xlsx_text(detail::xml_attribute(sheet, "name"));
    const std::string id(detail::xml_attribute(sheet, "id"));
    const bool hidden =
        detail::is_one_of(detail::xml_attribute(sheet, "state"), {"hidden", "veryHidden"});
    // A module of macros is listed as a sheet with no part.
    if (hidden || id.empty()) continue;
    const auto link = links.find(id);
    if (link == links.end())
      archive.place().fail("the sheet ", detail::in_quotes(title), " is missing");
    if (link->second.kind == "worksheet") sheets.emplace_back(title, link->second.part);
  }
  for (const auto& [title, part] : sheets) {
    Workbook::Sheet sheet = detail::XlsxSheet::read(archive, shared, title, archive.parse(part));
    if (!sheet.table.empty()) book.sheets.push_back(std::move(sheet));
  }
  return book;
}

/// A workbook or a text, whichever the bytes are. Throws ReadError. O(unpacked size).
inline Source load_source(std::string name, std::string bytes) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw ReadError(name, 0,
                    "this is an .xls workbook, or one with a password; save it as .xlsx or CSV");
  }
  if (bytes.starts_with("PK\x03\x04")) return read_xlsx(std::move(name), bytes);
  return Text(std::move(name), std::move(bytes));
}

/// Reads a stream to its end.
inline Source load_source(std::string name, std::istream& in) {
  std::string bytes = detail::read_bytes(name, in);
  return load_source(std::move(name), std::move(bytes));
}

/// For example, `read_problem(Inputs{load_source("sites.xlsx")})`.
inline Source load_source(const std::filesystem::path& path) {
  return load_source(path.string(), detail::read_bytes(path));
}

}  // namespace clr::io
