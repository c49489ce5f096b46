#include <clr/io/smio_solution.hpp>
#include <clr/io/vrplib_solution.hpp>
#include <sstream>

#include "small_tables.hpp"

namespace io_test::fleet {
namespace {

using Types = std::vector<clr::VehicleType>;

Types types_of(const std::string& vehicles) {
  return Tables{.vehicles = vehicles}.read().rules.vehicle_types;
}
std::string troubles_of(const std::string& vehicles) {
  return Tables{.vehicles = vehicles}.troubles();
}

TEST_CASE("a list with a row for each vehicle has so many and no more") {
  const Types two_and_one{{6, 0, 1, 2}, {9, 0, 1, 1}};
  for (const char* list :
       {"vehicle_id,capacity\nA7,6\nK2,9\nB1,6\n", "Registration,Payload\nAB12 CDE,6\nXY3,9\nQ,6\n",
        "Vehicle number,capacity\n101,6\n102,9\n103,6\n",
        "name,capacity\nVan 1,6\nTruck 1,9\nVan 2,6\n", "type,capacity\nvan,6\ntruck,9\nvan,6\n",
        "id,capacity\n1,6\n2,9\n3,6\n", "Truck,capacity\nVan A,6\nVan B,9\nVan C,6\n",
        "vehicle_id,vehicle_type,capacity\n1,van,6\n2,truck,9\n3,van,6\n"}) {
    CAPTURE(list);
    CHECK(types_of(list) == two_and_one);
    CHECK_THAT(Tables{.vehicles = list}.warnings(), CLR_CONTAINS("one vehicle"));
  }
  CHECK(types_of("Vehicle,capacity\nVan 1,6\nVan 2,9\n") == Types{{6, 0, 1, 1}, {9, 0, 1, 1}});
  for (const char* types :
       {"name,capacity\nvan,6\ntruck,9\n", "name,capacity\nType 1,6\nType 2,9\n",
        "name,capacity\nSprinter 311,6\nSprinter 316,9\n", "vehicle_type_id,capacity\n1,6\n2,9\n",
        "vehicle_id,capacity,count\nVan 1,6,\nVan 2,9,\n"}) {
    CHECK(types_of(types) == Types{{6}, {9}});
    CHECK(Tables{.vehicles = types}.warnings().empty());
  }
  CHECK_THAT(Tables{.vehicles = "id,capacity\n1,6\n2,9\n"}.warnings(),
             CLR_CONTAINS("as many as needed"));
  CHECK(types_of("Truck,capacity\nAnna,6\nBerta,6\n") == Types{{6, 0, 1, 2}});
  CHECK_THAT(Tables{.vehicles = "name,capacity\nAnna,6\nBerta,6\n"}.warnings(),
             CLR_CONTAINS("as many as needed"));
  CHECK_THAT(Tables{.vehicles = "name,capacity,vehicle number\nvan,6,17\n"}.warnings(),
             CLR_CONTAINS("how many"));
  CHECK_THAT(troubles_of("vehicle_id,capacity\nA,6\nA,6\n"),
             CLR_CONTAINS("vehicle A was already given"));
  CHECK(Tables{.vehicles = "plate,type,capacity\nA,van,6\nB,van,6\n"}.read().vehicle_names[0] ==
        "van");
  CHECK(Tables{.vehicles = "plate,capacity\nA,6\nB,6\n"}.read().vehicle_names[0] == "A or B");
}

TEST_CASE("a saved solution may count each listed vehicle as a type") {
  const io::Problem problem = Tables{.vehicles = "vehicle_id,capacity\nA,6\nB,6\nC,9\n"}.read();
  for (const char* saved :
       {R"({"routes": [{"depot": 0, "vehicle_type": 1, "vehicle": "B", "customers": [0]},
                       {"depot": 0, "vehicle_type": 2, "vehicle": "C", "customers": [1]}]})",
        "route,depot,type,id,vehicle_type,vehicle\n1,West,customer,a,1,B\n2,West,customer,b,2,C\n",
        "route,depot,type,id,vehicle_type,vehicle\n1,West,customer,a,0,A or "
        "B\n2,West,customer,b,1,C\n"}) {
    const io::StatedSolution stated = io::read_solution(text(saved), problem);
    CHECK(stated.routes.at(0).vehicle_type == 0);
    CHECK(stated.routes.at(1).vehicle_type == 1);
  }
}

TEST_CASE("formats without names give a listed vehicle's type by its row") {
  const io::Problem problem = Tables{.vehicles = "vehicle_id,capacity\nA,6\nB,6\nC,9\n"}.read();
  const auto types_in = [&](const std::string& saved) {
    const io::StatedSolution stated = io::read_solution(text(saved), problem);
    return std::vector{stated.routes.at(0).vehicle_type, stated.routes.at(1).vehicle_type};
  };
  clr::Solution<> solution;
  solution.open_depots = {0};
  solution.routes = {{.customers = {0}}, {.customers = {1}, .vehicle_type = 1}};
  std::ostringstream sol;
  std::ostringstream smio;
  io::write_vrplib_solution(sol, problem, solution);
  io::write_smio_solution(smio, problem, solution);
  const std::vector<clr::Index> expected{0, 1};
  CHECK(types_in(sol.str()) == expected);
  CHECK(types_in(smio.str()) == expected);

  const std::string first_rows = "Types: 0 2";
  std::string with_second_row = sol.str();
  REQUIRE_THAT(with_second_row, CLR_CONTAINS(first_rows));
  with_second_row.replace(with_second_row.find(first_rows), first_rows.size(), "Types: 1 2");
  CHECK(types_in(with_second_row) == expected);
}

TEST_CASE("a total is no vehicle, and an unknown cost is not 0") {
  for (const std::string total : {"Total", "TOTAL:", "Fleet total", "Sum", "Total vehicles"}) {
    CHECK_THAT(troubles_of("name,capacity,count\nvan,6,2\n" + total + ",12,2\n"),
               CLR_CONTAINS("line 3: this row is a total"));
  }
  for (const std::string heading : {"fixed_cost", "distance_cost"}) {
    CHECK_THAT(troubles_of("name,capacity," + heading + "\nvan,6,n/a\ntruck,9,4\n"),
               CLR_CONTAINS("of vehicle type van is \"n/a\""));
  }
  CHECK_THAT(Tables{.depots = depots_with("route_cost", "5", "NA")}.troubles(),
             CLR_CONTAINS("write 0"));
  CHECK_THAT(Tables{.vehicles = "name,capacity,fixed_cost\nvan,6,n/a\n"}.warnings(),
             CLR_CONTAINS("taken for 0"));
  CHECK(types_of("name,capacity,fixed_cost\nvan,6,-\ntruck,9,4\n") == Types{{6}, {9, 4}});
}

TEST_CASE("a vehicle's other columns are refused with the advice that fits") {
  const auto advice = [](const std::string& heading, const std::string& cell) {
    const std::string troubles = troubles_of("name,capacity," + heading + "\nvan,9," + cell + '\n');
    const std::size_t start = std::min(troubles.rfind("(add"), troubles.rfind("(see"));
    return start == std::string::npos ? troubles
                                      : troubles.substr(start, troubles.size() - start - 1);
  };
  CHECK(advice("max_distance", "70") == "(add --max-distance 70 --ignore-columns max_distance)");
  CHECK(advice("Range", "70 km") == "(see --max-distance, and then add --ignore-columns Range)");
  CHECK(advice("shift_hours", "8") ==
        "(see --max-duration, and then add --ignore-columns shift_hours)");
  CHECK(advice("speed", "50") == "(see --speed, and then add --ignore-columns speed)");
  CHECK(advice("Cost", "2") ==
        "(add --column fixed_cost=Cost, or --column distance_cost=Cost, or --ignore-columns Cost)");
  CHECK(advice("EUR_per_km", "2") ==
        "(add --column distance_cost=EUR_per_km, or --ignore-columns EUR_per_km)");
  for (const auto& [heading, cell] :
       std::vector<std::pair<std::string, std::string>>{{"cost_per_hour", "20"},
                                                        {"startDepot", "East"},
                                                        {"depot_id", "2"},
                                                        {"Base", "East"},
                                                        {"lunch_break", "yes"},
                                                        {"max_trips", "3"},
                                                        {"Shift", "8:00-16:00"}}) {
    CHECK(advice(heading, cell) == "(add --ignore-columns " + heading + ')');
  }
  CHECK(advice("max_trips", "1") == "none");
  CHECK(advice("colour", "red") == "none");
  CHECK(
      Tables{.depots = "id,x,y,cost\nD,0,0,1\n", .vehicles = "capacity,depot\n9,D\n"}.troubles() ==
      "none");
  CHECK_THAT(troubles_of("name,max_load\nvan,9\n"), CLR_CONTAINS("--column capacity=max_load"));
}

}  // namespace
}  // namespace io_test::fleet
