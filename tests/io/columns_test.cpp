#include <cmath>

#include "helpers.hpp"

namespace io_test::columns {
namespace {

const std::string customers = "id,x,y,demand\na,3,0,4\nb,3,4,5\n";
const std::string depots = "id,x,y,opening_cost\nN,3,5,100\nS,0,0,10\n";
const std::string expected = "N@3,5 100/0/inf | S@0,0 10/0/inf | a@3,0 4 | b@3,4 5";

/// The sites of two tables, or why they are refused.
std::string outcome(const std::string& first, const std::string& second,
                    std::vector<io::ColumnChoice> choices = {}) {
  const io::ReadOptions options{
      .depots = text(second), .vehicle_capacity = 10, .columns = std::move(choices)};
  const std::string why = refusal(first, options);
  return why == "accepted" ? sites(problem_of(first, options)) : why;
}

/// Adds a column with the same cell in every row.
std::string plus(const std::string& table, const std::string& heading, const std::string& cell) {
  const std::size_t end = table.find('\n');
  return table.substr(0, end) + ',' + heading + '\n' +
         with(table.substr(end + 1), "\n", ',' + cell + '\n');
}

TEST_CASE("half a pair of coordinates is refused, whatever stands beside it") {
  const std::vector<std::string> headings{"x", "y", "lat", "lon"};
  for (unsigned set = 1; set < 16; ++set) {
    std::string table = "type,demand,coordinates\nd,,\"1, 1\"\nc,1,\"2, 1\"\n";
    for (unsigned i = 0; i < 4; ++i) {
      if ((set >> i & 1U) != 0) table = plus(table, headings[i], "1");
    }
    const char* const wanted = set == 15               ? "only one pair"
                               : set == 3 || set == 12 ? "accepted"
                                                       : "but none for";
    CHECK_THAT(refusal(table, {.vehicle_capacity = 9}), CLR_CONTAINS(wanted));
    io::ReadOptions chosen{.vehicle_capacity = 9, .columns = {{"coordinates", "coordinates"}}};
    CHECK(problem_of(table, chosen).points[1].y == 2);
    chosen.columns.push_back({"x", "x"});
    if (set % 2 == 1) CHECK_THAT(refusal(table, chosen), CLR_CONTAINS("has both coordinates"));
  }
}

TEST_CASE("headings are matched by their words") {
  for (const char* heading : {"Total Demand", "demand_total", "demand_kg", "KG_DEMAND",
                              "annualdemand", "OrderQty", "Weight in kg"}) {
    CHECK(outcome(with(customers, "demand", heading), depots) == expected);
  }
  for (const char* heading :
       {"FixedCostUSD", "monthly_fixed_cost", "Annual rent", "Facility Costs"}) {
    CHECK(outcome(customers, with(depots, "opening_cost", heading)) == expected);
  }
  for (const char* headings : {"facility_id,x,y", "WarehouseName,pos_x,pos_y", "City,X_km,Y_km"}) {
    CHECK(outcome(customers, with(depots, "id,x,y", headings)) == expected);
  }
  CHECK_THAT(outcome(customers, plus(depots, "MaxCapacity", "7")), CLR_CONTAINS("N@3,5 100/0/7"));
  CHECK(columns_of(problem_of(
            "Art,Store No,site_lat,site_lon,Total Demand\ndepot,1,0,0,\ncustomer,1,0,1,2\n",
            {.vehicle_capacity = 9})) ==
        "type=Art id=Store No longitude=site_lon latitude=site_lat demand=Total Demand");
}

TEST_CASE("a known heading beats a match by words, and cells must agree with the words") {
  for (const char* heading : {"Total Demand", "Delivery cost", "Latest order value", "group",
                              "unit_cost", "node", "pos_x", "Long name"}) {
    CHECK(outcome(plus(customers, heading, "9"), depots) == expected);
    CHECK(problem_of(plus(customers, heading, "9"), {.depots = text(depots), .vehicle_capacity = 9})
              .rules.never_save());
  }
  CHECK(outcome(plus(with(customers, "demand", "weight"), "Total Demand", "9"), depots) ==
        expected);
  CHECK(outcome(customers, plus(depots, "monthly_cost", "9")) == expected);
  CHECK(outcome(customers, plus(depots, "Capacity class", "large")) == expected);
  CHECK_THAT(outcome("region_id,x,y,demand\n7,3,0,4\n7,3,4,5\n", depots),
             CLR_CONTAINS("| 1@3,0 4 | 2@3,4 5"));
}

TEST_CASE("a role with no column or two is refused with the choice to make") {
  const std::string two = plus(with(customers, "demand", "Weight"), "Volume", "8");
  CHECK_THAT(outcome(two, depots), CLR_CONTAINS("\"Weight\", \"Volume\" could each be demand"));
  CHECK_THAT(outcome(two, depots), CLR_CONTAINS("[columns demand=Weight]"));
  CHECK(outcome(two, depots, {{"demand", "weight"}}) == expected);
  CHECK_THAT(outcome(with(customers, "demand", "Kisten"), depots),
             CLR_CONTAINS("[columns demand=Kisten]"));

  const std::string own =
      "Liste 2024\n" + with(customers, "id,x,y,demand", "Laden,Ost,Nord,Kisten");
  for (const char* separator : {",", ";", "\t"}) {
    CHECK_THAT(outcome(with(own, ",", separator), depots),
               CLR_CONTAINS("\"Laden\", \"Ost\", \"Nord\", \"Kisten\""));
    CHECK(outcome(with(own, ",", separator), depots,
                  {{"id", "Laden"}, {"x", "Ost"}, {"y", "Nord"}, {"demand", "Kisten"}}) ==
          expected);
  }
  CHECK_THAT(outcome("a,3,0,4\nb,3,4,5\n", depots), CLR_CONTAINS("needs a header row"));
  CHECK_THAT(outcome(customers, depots, {{"demand", "Wieght"}}),
             CLR_CONTAINS("no table has a column \"Wieght\""));
  CHECK_THROWS_WITH(outcome(customers, depots, {{"load", "demand"}}), CLR_CONTAINS("not a role"));
}

TEST_CASE("what may be a depot's cost is not dropped without the caller's word") {
  const std::string rent = with(depots, "opening_cost", "Miete");
  CHECK_THAT(outcome(customers, rent), CLR_CONTAINS("[columns opening_cost=Miete]"));
  CHECK(outcome(customers, rent, {{"opening_cost", "Miete"}}) == expected);
  CHECK(refusal(customers,
                {.depots = text(rent), .vehicle_capacity = 9, .ignore_columns = {"miete"}}) ==
        "accepted");
  CHECK_THAT(outcome(customers, plus(depots, "cost_per_unit", "2")),
             CLR_CONTAINS("[columns unit_cost=cost_per_unit]"));
  CHECK_THAT(outcome(customers, plus(with(depots, "opening_cost", "rent"), "staff cost", "2")),
             CLR_CONTAINS("could each be opening_cost"));
  CHECK_THAT(outcome(customers, with(with(depots, "opening_cost", "rent"), "0\n", "0 EUR\n")),
             CLR_CONTAINS("not a number"));
}

TEST_CASE("a depot's cost is not dropped because the depot is a customer too") {
  const std::string table = "type,id,x,y,demand,Miete\nboth,s,0,0,1,10\ncustomer,a,3,0,4,\n";
  CHECK_THAT(refusal(table, {.vehicle_capacity = 9}), CLR_CONTAINS("[columns opening_cost=Miete]"));
  CHECK(refusal(with(table, "4,\n", "4,7\n"), {.vehicle_capacity = 9}) == "accepted");
}

TEST_CASE("familiar words are found where they run together") {
  for (const char* heading : {"FIXEDCOSTUSD", "fixedcostusd", "monthlyrent", "costsperyear"}) {
    CHECK(outcome(customers, with(depots, "opening_cost", heading)) == expected);
  }
  CHECK(outcome(with(customers, "demand", "demandkg"), depots) == expected);
  CHECK_THAT(outcome(customers, plus(depots, "capacitykg", "7")), CLR_CONTAINS("N@3,5 100/0/7"));
  CHECK_THAT(outcome(customers, plus(depots, "truckcostusd", "7")), CLR_CONTAINS("N@3,5 100/7/"));
  CHECK_THAT(outcome(customers, plus(depots, "COSTPERUNIT", "2")),
             CLR_CONTAINS("[columns unit_cost=COSTPERUNIT]"));
  // A cell's unit is one word.
  CHECK(outcome(plus(customers, "service_time", "2 min"), depots) == expected);
  CHECK_THAT(outcome(plus(customers, "service_time", "2 minperunit"), depots),
             CLR_CONTAINS("not a number"));
  for (const char* heading : {"current", "costume", "mincapacity", "shippingcost"}) {
    const std::string table = plus(with(depots, "opening_cost", "rent"), heading, "2");
    CHECK(outcome(customers, table) == expected);
  }
}

TEST_CASE("a row of totals is no site") {
  CHECK_THAT(outcome(customers + "Total,6,4,9\n", depots),
             CLR_CONTAINS("line 4: this row is the total"));
  CHECK_THAT(outcome(customers, depots + "SUM,,,110\n"),
             CLR_CONTAINS("line 4: this row is the total"));
  CHECK(outcome(customers + "Total,6,4,8\n", depots) == expected + " | Total@6,4 8");
}

TEST_CASE("one cell may hold both coordinates") {
  const auto place = [](const std::string& heading, const std::string& cell) {
    const io::Problem problem = problem_of("type\t" + heading + "\tdemand\ndepot\t" + cell + "\t\n",
                                           {.vehicle_capacity = 1});
    return problem.geographic ? problem.points : Points{};
  };
  for (const char* cell : {"52.5, -13.25", "52.5,-13.25", "(52.5, -13.25)", "52.5 -13.25",
                           "52,5; -13,25", "52,5, -13,25"}) {
    CHECK(place("coordinates", cell) == Points{{-13.25, 52.5}});
  }
  CHECK(place("Lat/Long", "1.5, 2") == Points{{2, 1.5}});
  CHECK(place("lon_lat", "1.5, 2") == Points{{1.5, 2}});
  CHECK_THROWS_WITH(place("coordinates", "95.5, 2"), CLR_CONTAINS("not on the globe"));
}

TEST_CASE("a place may be both a customer and a depot") {
  const std::string towns = "id,x,y,demand,opening_cost\ns,0,0,1,10\na,3,0,4,100\n";
  CHECK(outcome(towns, towns) == "s@0,0 10/0/inf | a@3,0 100/0/inf | s@0,0 1 | a@3,0 4");
  const std::string one = "s@0,0 10/0/inf | s@0,0 1 | a@3,0 4";
  CHECK(outcome("id,x,y,demand\ns,0,0,1\na,3,0,4\n", with(towns, "a,3,0,4,100\n", "")) == one);
  const std::string typed = "type,id,x,y,demand,opening_cost\nboth,s,0,0,1,10\ncustomer,a,3,0,4,\n";
  CHECK(sites(problem_of(typed, {.vehicle_capacity = 9})) == one);
  CHECK(outcome(typed, typed) == one);
  CHECK_THAT(outcome("id,x,y,demand\ns,7,7,1\na,3,0,4\n", towns),
             CLR_CONTAINS("does not apply to a depot"));
}

TEST_CASE("nodes of a road graph replace coordinates") {
  const std::string file = "type,id,node,demand\ncustomer,a,9007199254740993,1\ndepot,D,0,\n";
  const io::ReadOptions roads{.vehicle_capacity = 9, .roads = true};
  CHECK(problem_of(file, roads).nodes == std::vector<std::uint64_t>{0, 9007199254740993});
  CHECK_THAT(refusal(with(file, "D,0", "D,1.5"), roads),
             CLR_CONTAINS("line 3: the node of depot D"));
  CHECK_THAT(refusal(with(file, "node", "vertex"), roads), CLR_CONTAINS("[columns node=vertex]"));
  CHECK_THAT(refusal(file, {.vehicle_capacity = 9}), CLR_CONTAINS("[matrix]"));
}

TEST_CASE("a table in memory follows the same rules, and its numbers stay as they are") {
  using Ids = std::vector<std::int64_t>;
  using Texts = std::vector<std::string>;
  const double none = std::nan("");
  const io::Table stores("stores", {{"Store ID", Ids{7, 9007199254740993}},
                                    {"x", Numbers{1.234, 0.1 + 0.2}},
                                    {"y", Numbers{0, 4}},
                                    {"Total Demand", Ids{4, 5}},
                                    {"prize", Numbers{none, 2}},
                                    {"latest", Texts{"", "8:30"}}});
  const io::Table hubs(
      "hubs",
      {{"name", Texts{"S"}}, {"x", Numbers{0}}, {"y", Numbers{0}}, {"must_open", Numbers{1}}});
  const io::ReadOptions options{.vehicle_capacity = 9, .decimal = ','};
  const Numbers distances{0, 1, 2, 3, none, 4, 5, 6, 0};
  const io::Problem problem =
      io::read_problem({stores, hubs, io::Table("km", distances, 3)}, options);
  CHECK(sites(problem) == "S@0,0 0/0/inf! | 7@1.234,0 4 | 9007199254740993@0.3,4 5");
  CHECK(problem.points[2].x == 0.1 + 0.2);
  CHECK(problem.matrix == Numbers{0, 1, 2, 3, 0, 4, 5, 6, 0});
  CHECK(problem.rules.prizes == Numbers{clr::unlimited<double>, 2});
  CHECK(problem.rules.customer_windows == Windows{{}, {0, 8.5}});
  CHECK(refusal(
            {io::Table("stores", {{"x", Numbers{none}}, {"y", Numbers{0}}, {"demand", Numbers{1}}}),
             hubs},
            options) == "stores: line 2: the x coordinate of customer 1 is missing");
  CHECK_THROWS_WITH(io::Table("t", {{"x", Numbers{1}}, {"y", Numbers{}}}),
                    CLR_CONTAINS("differ in length"));
}

}  // namespace
}  // namespace io_test::columns
