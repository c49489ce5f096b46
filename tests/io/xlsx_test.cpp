#ifdef CLR_HAS_XLSX

#include <clr/io/xlsx.hpp>

#include "fuzz/workbook.hpp"
#include "helpers.hpp"

namespace io_test::xlsx {
namespace {

/// Rows of cells without references. A cell that starts with '<' is taken as it is.
std::string rows(std::initializer_list<std::initializer_list<std::string>> table) {
  std::string xml;
  for (const auto& row : table) {
    xml += "<row>";
    for (const std::string& cell : row) {
      const bool number = clr::detail::to_number(cell).has_value();
      xml += cell.starts_with('<') ? cell
             : number              ? "<c><v>" + cell + "</v></c>"
                                   : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>";
    }
    xml += "</row>";
  }
  return xml;
}

io::Inputs book(const fuzz::Parts& sheets, const std::string& strings = "",
                const std::string& styles = "") {
  return {
      io::load_source("plan.xlsx", fuzz::zip_of(fuzz::workbook_parts(sheets, strings, styles)))};
}

const std::string customers = rows({{"ID", "X", "Y", "Demand"}, {"a", "3", "0", "4"}});
const std::string depots = rows({{"ID", "X", "Y", "Opening cost"}, {"S", "0", "0", "10"}});
const std::string expected = "S@0,0 10/0/inf | a@3,0 4";
const io::ReadOptions van{.vehicle_capacity = 10};

TEST_CASE("a workbook's sheets are found by their titles, their headings or a choice") {
  const std::string notes = rows({{"Network study"}});
  const io::Problem problem = io::read_problem(
      book({{"Notes", notes}, {"Depots", depots}, {"Customers", notes + customers}}), van);
  CHECK(sites(problem) == expected);
  CHECK(problem.name == "plan");
  CHECK(problem.warnings.empty());
  CHECK(sites(io::read_problem(book({{"A", depots}, {"B", customers}, {"Empty", ""}}), van)) ==
        expected);

  const io::Inputs years =
      book({{"2023", with(customers, ">4<", ">9<")}, {"2024", customers}, {"Sites", depots}});
  CHECK_THAT(refusal(years, van), CLR_CONTAINS("[sheets customers=2023]"));
  const io::Problem chosen =
      io::read_problem(years, {.vehicle_capacity = 10, .sheets = {{"customers", "2024"}}});
  CHECK(sites(chosen) == expected);
  CHECK_THAT(chosen.warnings.at(0), CLR_CONTAINS("ignored the sheet \"2023\""));
  CHECK(io::read_problem(years, {.vehicle_capacity = 10, .sheets = {{"ignore", "2023"}}})
            .warnings.empty());
}

TEST_CASE("a workbook may hold distances and vehicles") {
  const io::Problem problem = io::read_problem(
      book({{"Customers", customers},
            {"Depots", depots},
            {"Distances", rows({{"<c/>", "a", "S"}, {"a", "0", "7"}, {"S", "8", "0"}})},
            {"Fleet", rows({{"name", "capacity"}, {"van", "6"}})}}));
  CHECK(problem.matrix == Numbers{0, 8, 7, 0});
  CHECK(problem.vehicle_capacity == 6);
}

TEST_CASE("shared strings, formulas, times and a table away from the corner") {
  const std::string strings =
      "<si><t>type</t></si><si><r><t>De</t></r><r><t>mand</t></r><rPh><t>x</t></rPh></si>";
  const std::string styles = R"(<numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/>
    <numFmt numFmtId="165" formatCode="[Red]0.0 &quot;hours&quot;"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>)";
  const std::string sheet =
      with(rows({{R"(<c r="AB7" t="s"><v>0</v></c>)", "x", "y", R"(<c t="s"><v>1</v></c>)",
                  "earliest", "latest"},
                 {R"(<c r="AB8" t="str"><f>A1</f><v>depot</v></c>)", "0", "0"},
                 {R"(<c r="AB9" t="str"><v>customer</v></c>)", R"(<c s="3"><v>3</v></c>)", "0",
                  "<c><f>2*2</f><v>4</v></c>", R"(<c s="1"><v>0.35416666666666669</v></c>)",
                  R"(<c s="2"><v>1.25</v></c>)"}}),
           "<row><c r=\"AB7\"", R"(<row r="7"><c r="AB7")");
  const io::Problem problem = io::read_problem(book({{"Sheet1", sheet}}, strings, styles), van);
  CHECK(sites(problem) == "1@0,0 0/0/inf | 1@3,0 4");
  CHECK(problem.rules.customer_windows == Windows{{8.5, 30}});
  CHECK_THAT(
      refusal(book({{"Sheet1", with(sheet, "<v>4</v>", "")}}, strings, styles), van),
      CLR_CONTAINS(
          "sheet \"Sheet1\": line 9: the demand of customer 1 is \"=formula with no stored"));
  CHECK_THROWS_WITH(book({{"Sheet1", sheet}}),
                    CLR_CONTAINS("a text that the workbook does not have"));
}

/// The workbook's parts with a text replaced in the last one whose name ends so.
fuzz::Parts edited(fuzz::Parts parts, std::string_view name, std::string_view from,
                   std::string_view to) {
  const auto part = std::find_if(parts.rbegin(), parts.rend(),
                                 [&](const auto& each) { return each.first.ends_with(name); });
  part->second = with(part->second, from, to);
  return parts;
}

/// The first sheet's cells, with commas between them and a bar after each row that has any.
std::string cells_of(const fuzz::Parts& parts) {
  const io::Workbook read = io::read_xlsx("w", fuzz::zip_of(parts));
  std::string all;
  for (clr::detail::SheetRows row({.table = &read.sheets.at(0).table}, ','); row.next();) {
    for (std::size_t c = 0; c < row.size(); ++c) {
      all += clr::detail::spelling(row[c]) + (c + 1 < row.size() ? ',' : '|');
    }
  }
  return all;
}

TEST_CASE("a formula that was never computed is not 0") {
  const std::string zero = "<c><f>2*5</f><v>0</v></c>";
  const auto with_costs = [&](const std::string& other, const char* calculation) {
    const std::string sheet =
        rows({{"ID", "X", "Y", "Opening cost"}, {"S", "0", "0", zero}, {"T", "0", "0", other}});
    return io::Inputs{io::read_xlsx(
        "w",
        fuzz::zip_of(fuzz::workbook_parts({{"Customers", customers}, {"Depots", sheet}}, "", "",
                                          clr::detail::message("<calcPr ", calculation, "/>"))))};
  };
  for (const char* calculation : {R"(fullCalcOnLoad="1")", R"(calcMode="manual" calcOnSave="0")"}) {
    CHECK_THAT(refusal(with_costs("7", calculation), van), CLR_CONTAINS("formula with no stored"));
  }
  const io::Problem computed = io::read_problem(with_costs(zero, R"(calcId="1")"), van);
  CHECK((computed.depots[0].opening_cost == 0 && computed.warnings.empty()));
  const io::Problem given =
      io::read_problem(with_costs("<c><f>7</f><v>7</v></c>", R"(fullCalcOnLoad="true")"), van);
  CHECK(given.depots[1].opening_cost == 7);
  CHECK_THAT(given.warnings.at(0), CLR_CONTAINS("the formula in D2 may never have been computed"));
}

TEST_CASE("merged cells hold in each of their rows") {
  const auto merged = [](const std::string& sheet, std::initializer_list<const char*> ranges) {
    std::string xml = "<mergeCells>";
    for (const char* range : ranges)
      xml += clr::detail::message("<mergeCell ref=\"", range, "\"/>");
    return fuzz::workbook_parts({{"A", sheet}}, "", "", "", xml + "</mergeCells>");
  };
  const std::string sheet = rows({{"id", "zone", "from", "to"},
                                  {"a", "north", "8", "9"},
                                  {"b", "<c/>", "<c/>", "hidden"},
                                  {"c", "<c/>", "5"}});
  CHECK(cells_of(merged(sheet, {"D2:D3", "B2:B4", "C4:D4"})) ==
        "id,zone,from,to|a,north,8,9|b,north,,9|c,north,5,5|");
  CHECK_THAT(io::read_xlsx("w", fuzz::zip_of(merged(sheet, {"D2:D3"}))).sheets[0].warnings.at(0),
             CLR_CONTAINS("merged cells D2:D3"));
  // A wide title, and rows of double height.
  CHECK(cells_of(merged(rows({{"Plan"}, {"id", "x"}, {"<c/>"}, {"a", "1"}, {"<c/>", "0"}}),
                        {"A1:F1", "A2:A3", "B2:B3", "A4:A5", "B4:B5", "nonsense", "B9:A8"})) ==
        "Plan|id,x|a,1|");
}

TEST_CASE("a time is a duration or a date and time, whatever its format hides") {
  const auto shown = [](const std::string& format, const char* days, const char* settings = "") {
    const bool built_in = clr::detail::to_number(format).has_value();
    const std::string styles = clr::detail::message(
        R"(<numFmts><numFmt numFmtId="164" formatCode=")", format,
        R"("/></numFmts><cellXfs><xf numFmtId=")", built_in ? format : "164", R"("/></cellXfs>)");
    return cells_of(fuzz::workbook_parts({{"A", rows({{days}})}}, "", styles,
                                         clr::detail::message("<workbookPr ", settings, "/>")));
  };
  for (const char* format : {"20", "22", "32", "33", "34", "35", "55", "76", "h:mm", "d hh:mm",
                             "yyyy\\-mm\\-dd\\ hh:mm", "[$-F400]h:mm:ss AM/PM"}) {
    CAPTURE(format);
    CHECK(shown(format, "0.375") == "9:00:00|");
    CHECK(shown(format, "1.25") == "30:00:00|");
    CHECK(shown(format, "45352.354166666664") == "2024-03-01 08:30:00|");
    CHECK(shown(format, "45352") == "2024-03-01 00:00:00|");
    CHECK(shown(format, "43890.5", R"(date1904="1")") == "2024-03-01 12:00:00|");
  }
  for (const char* format : {"14", "31", "d mmm"}) CHECK(shown(format, "45352") == "2024-03-01|");
  for (const char* format : {"46", "[h]:mm"}) CHECK(shown(format, "400") == "9600:00:00|");
  for (const char* format : {"2", "37", "General", "0.0 \\h"})
    CHECK(shown(format, "1.5") == "1.5|");
}

TEST_CASE("escapes, backslashes and sheets without a part") {
  const std::string texts = rows(
      {{"Opening_x000D_\ncost", "a_x000D_", "_x005F_x000D_", "_x00e9__xD83D__xDE9A_", "_x00G9_"}});
  fuzz::Parts parts = edited(fuzz::workbook_parts({{"A", texts}}), "workbook.xml", "<sheets>",
                             R"(<sheets><sheet name="Module1" r:id=""/>)");
  parts = edited(parts, ".rels", "/xl/styles", "\\xl\\styles");
  for (auto& part : parts) part.first = with(part.first, "/", "\\");
  CHECK(cells_of(parts) == "Opening\ncost,a,_x000D_,é🚚,_x00G9_|");
}

TEST_CASE("a damaged or oversized workbook is refused") {
  const fuzz::Parts parts = fuzz::workbook_parts({{"Customers", customers}});
  const std::string whole = fuzz::zip_of(parts);
  CHECK_THROWS_WITH(io::read_xlsx("w", whole.substr(0, whole.size() / 2)), CLR_CONTAINS("cut off"));
  CHECK_THROWS_WITH(io::read_xlsx("w", with(whole, "Demand", "Damand")), CLR_CONTAINS("damaged"));
  CHECK_THROWS_WITH(io::read_xlsx("w", fuzz::zip_of(parts, 100'000'000)),
                    CLR_CONTAINS("limit of 256 MB"));
  CHECK_THROWS_WITH(io::read_xlsx("w", fuzz::zip_of({{"a.txt", "a"}})), CLR_CONTAINS("no .xlsx"));
  CHECK_THROWS_WITH(book({{"Customers", "<row>"}}), CLR_CONTAINS("damaged"));
}

}  // namespace
}  // namespace io_test::xlsx

#endif
