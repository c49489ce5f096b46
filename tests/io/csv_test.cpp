#include "helpers.hpp"

namespace io_test {
namespace {

const std::string table =
    "type,id,x,y,demand,opening_cost,capacity\ncustomer,Café,1.5,-2,4,,\ndepot,D,0,0,,1200.5,90\n"
    "customer,007,4,0,6,,\n";
const std::string table_sites = "D@0,0 1200.5/0/90 | Café@1.5,-2 4 | 007@4,0 6";
const io::ReadOptions van{.vehicle_capacity = 10};

/// The demand of a lone customer at `x`, or why it is refused.
std::string demand_in(char separator, const std::string& x, const std::string& demand,
                      std::optional<char> decimal = {}) {
  const std::string file =
      with("type|x|y|demand\ndepot|0|0|\ncustomer|\"" + x + "\"|0|\"" + demand + '"', "|",
           std::string(1, separator));
  const io::ReadOptions options{.vehicle_capacity = 1, .decimal = decimal};
  const std::string why = refusal(file, options);
  return why == "accepted" ? clr::detail::message(problem_of(file, options).demands[0]) : why;
}

TEST_CASE("a table reads the same however it was saved") {
  const std::string semicolons = with(with(table, ",", ";"), ".", ",");
  for (const std::string& file :
       {table, semicolons, "sep=;\n" + semicolons, with(table, ",", "\t"), with(table, ",", " , "),
        with(table, "\n", "\r"), with(table, "\n", "\r\n,,,,,,\r\n\r\n"), with(table, "é", "\xE9"),
        with(table, "\n", ",,\n"), with(table, "007", "=\"007\""), with(table, ",,\n", "\n"),
        "Sites, by type\n\n" + table, "2024\n" + table, table + "# the end\n",
        with(table, "depot,", "type,id,x,y,demand,opening_cost,capacity\nDEPOT,"),
        std::string(
            "Note,Capacity,Opening cost (€),\"Demand [kg]\",Y,X,Name,Kind\n"
            "\"a \"\"b\"\",\nc\",,,4,−2,1.5,Café,Client\n,90,\"$1,200.50\",0,0,0,D,Warehouse\n"
            ",,,6,0,4,\"007\",C")}) {
    CAPTURE(file);
    CHECK(sites(problem_of(file, van)) == table_sites);
  }
  CHECK(problem_of(table, van).file_order == Indices{1, 0, 2});
  CHECK(problem_of(table, van).warnings.empty());
  CHECK(problem_of(with(table, "é", "\xE9"), van).warnings.size() == 1);
}

TEST_CASE("the table as a whole shows its decimal mark") {
  CHECK(demand_in(',', "1", "1.234") == "1.234");
  CHECK(demand_in(';', "1", "1,234") == "1.234");
  CHECK(demand_in(',', "1.5", "1,234") == "1234");
  CHECK(demand_in(';', "1,5", "1.234") == "1234");
  CHECK(demand_in(';', "1.5", "1.234") == "1.234");
  CHECK(demand_in(',', "1", "0,234") == "0.234");
  CHECK(demand_in(';', "1", "1.234.567") == "1234567");
  CHECK(demand_in(';', "1", "1\u00A0234,5 €") == "1234.5");
  CHECK(demand_in(';', "1", "1'234.5") == "1234.5");
  CHECK(demand_in(';', "1", "1,5E+3") == "1500");
  CHECK(demand_in(';', "1", "1.234", ',') == "1234");
  CHECK(demand_in(';', "1", "1.234") ==
        "in.txt: line 3: the demand of customer 1 is \"1.234\", which may mean 1.234 or 1234 "
        "[decimal]");
  CHECK_THAT(demand_in(',', "1", "1,234"), CLR_CONTAINS("may mean"));
  for (const char* bad : {"1 2", "1,2,3", "12,34.5", "5%", "3-", "1.5 kg"}) {
    CHECK_THAT(demand_in(';', "1", bad), CLR_CONTAINS("not a number"));
  }
}

TEST_CASE("two tables, on the globe, with every depot column") {
  const io::Problem problem = problem_of(
      "lng;lat;qty;type\n1.000;0;3;shop\n",
      {.depots = text("name,latitude,longitude,fixed cost,route_cost,capacity,max_vehicles,"
                      "must_open,vehicle_capacity\nA,0,0,5,2,unlimited,3,yes,8\nB,1,2,0,,,,,\n")});
  CHECK(sites(problem) == "A@0,0 5/2/inf/3! | B@2,1 0/0/inf | 1@1,0 3");
  CHECK(problem.vehicle_capacity == 8);
  CHECK(between(problem, 0, 2) == Approx(111.195));
}

TEST_CASE("what is ambiguous in a table is refused with its line") {
  const auto changed = [](std::string_view from, std::string_view to) {
    return refusal(with(table, from, to), van);
  };
  CHECK_THAT(refusal(table), CLR_CONTAINS("not given [vehicle_capacity]"));
  CHECK_THAT(refusal("x,y,demand\n1,2,3\n", van), CLR_CONTAINS("[depots]"));
  CHECK_THAT(refusal("type,demand\nd,\nc,1\n", van), CLR_CONTAINS("[matrix]"));
  CHECK_THAT(changed("x,y", "x,b"), CLR_CONTAINS("\"x\" but none for y"));
  CHECK_THAT(changed("demand", "need"), CLR_CONTAINS("no \"demand\" column"));
  CHECK_THAT(changed("capacity", "Demand"), CLR_CONTAINS("mean the same"));
  CHECK_THAT(changed("capacity", "capacity,lat,lon"), CLR_CONTAINS("only one pair"));
  CHECK_THAT(changed("depot,", "dept,"), CLR_CONTAINS("line 3: the type is \"dept\""));
  CHECK_THAT(changed("007", "Café"), CLR_CONTAINS("line 4: customer Café was already given"));
  CHECK_THAT(changed("1.5", "1,5"), CLR_CONTAINS("line 2"));
  CHECK_THAT(changed("1200.5", "1200,5"), CLR_CONTAINS("line 3: the row has 8 cells"));
  CHECK_THAT(changed("0,0,,", "0,0,3,"), CLR_CONTAINS("does not apply to a depot"));
  CHECK_THAT(changed("007", "\"007"), CLR_CONTAINS("line 4: a quote opens"));
  CHECK_THAT(changed("6,,\n", "6"), CLR_CONTAINS("line 4: the last row has 5 of 7 cells"));
  CHECK_THAT(refusal(table + "depot,E,1,1,,,\n", van),
             CLR_CONTAINS("line 5: the opening cost of depot E is missing"));
  CHECK_THAT(refusal(with(with(table, "x,y", "lat,lon"), "1.5", "95"), van),
             CLR_CONTAINS("line 2: customer Café is not on the globe"));
}

TEST_CASE("a column that states a constraint is refused unless it is empty or ignored") {
  for (const std::string name :
       {"Time window", "time slot", "pickup", "pickup_demand", "max_duration", "vehicle type"}) {
    const std::string empty = with(table, "capacity", "capacity," + name);
    const std::string filled = with(empty, "6,,", "6,,,9");
    CHECK(refusal(empty, van) == "accepted");
    CHECK_THAT(refusal(filled, van), CLR_CONTAINS("line 4: the column \"" + name + "\" asks for"));
    CHECK(refusal(filled, {.vehicle_capacity = 10, .ignore_columns = {name}}) == "accepted");
  }
  CHECK_THAT(refusal("type,x,y,demand,vehicle_capacity\ndepot,0,0,,5\ndepot,1,1,,6\n"),
             CLR_CONTAINS("mixed fleet"));
}

TEST_CASE("a column that is not used is reported") {
  CHECK(problem_of(with(with(table, "opening_cost", "zip"), "capacity", "phone"), van).warnings ==
        std::vector<std::string>{
            "in.txt: ignored \"zip\", \"phone\" (see --column, or --ignore-columns)",
            "in.txt: no opening_cost is given, so depots are free"});
}

}  // namespace
}  // namespace io_test
