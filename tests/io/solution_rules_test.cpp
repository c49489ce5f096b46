#include <clr/io/geojson.hpp>
#include <clr/io/svg.hpp>
#include <clr/io/write_json.hpp>
#include <map>
#include <nlohmann/json.hpp>

#include "helpers.hpp"

namespace io_test {
namespace {

struct Saved {
  using Write = void (*)(std::ostream&, const io::Problem&, const clr::Solution<>&);
  io::Problem problem;
  clr::Solution<> solution;

  Saved(io::Problem given, const std::vector<clr::Route<>>& routes)
      : problem(std::move(given)),
        solution(clr::make_solution(clr::detail::instance_for_checks(problem, false), routes)) {}

  std::string as(Write write) const {
    std::ostringstream out;
    write(out, problem, solution);
    return out.str();
  }
  io::StatedSolution read(const std::string& file) const {
    return io::read_solution(text(file), problem);
  }
};

/// A truck leaves D at 8:00 and waits ten minutes at b. E stands idle, and c is left out.
Saved working_day() {
  const std::string sites =
      "type,id,x,y,demand,opening_cost,earliest,latest,service_time,prize\n"
      "depot,D,0,0,,10,7:00,17:00,,\ndepot,E,9,9,,1,,,,\ncustomer,a,30,0,4,,8:00,8:30,0:10,\n"
      "customer,b,30,40,5,,9:30,10:00,0:05,\ncustomer,c,90,90,1,,,,,7\n";
  const std::string fleet = "name,capacity,fixed_cost,distance_cost\nvan,5,1,1\ntruck,10,4,2\n";
  return {io::read_problem(io::Inputs{.sites = text(sites), .vehicles = text(fleet)},
                           {.speed = 60, .min_depots = 2}),
          {{.depot = 0, .customers = {0, 1}, .vehicle_type = 1}}};
}

const std::string two_depots_vrp =
    "TYPE: MDVRP\nDIMENSION: 4\nVEHICLES: 3\nCAPACITY: 5\nEDGE_WEIGHT_TYPE: EUC_2D\n"
    "NODE_COORD_SECTION\n1 0 0\n2 100 0\n3 0 3\n4 100 4\nDEMAND_SECTION\n1 0\n2 0\n3 1\n4 1\n"
    "VEHICLES_DEPOT_SECTION\n1 1\n2 1\n3 2\nDEPOT_SECTION\n1\n2\nEOF\n";

TEST_CASE("vehicle types, idle depots and those left out read back from every format") {
  const Saved day = working_day();
  REQUIRE(day.solution.cost() == 11 + 4 + 240 + 7);
  for (const auto write :
       {io::write_json, io::write_vrplib_solution, io::write_smio_solution, io::write_csv_stops}) {
    const io::StatedSolution stated = day.read(day.as(write));
    CHECK(stated.open_depots == Indices{0, 1});
    REQUIRE(stated.routes.size() == 1);
    CHECK(stated.routes[0].customers == Indices{0, 1});
    CHECK(stated.routes[0].vehicle_type == 1);
  }
  CHECK_THROWS_WITH(day.read(with(day.as(io::write_json), "type\": 1", "type\": 2")),
                    CLR_CONTAINS("there is no vehicle type 2"));
  CHECK_THROWS_WITH(day.read("Route #1: 2 3\nDepots: 0\n"), CLR_CONTAINS("\"Types:\""));
}

TEST_CASE("every format gives the times as the input wrote them") {
  const Saved day = working_day();
  const auto json = nlohmann::json::parse(day.as(io::write_json));
  const auto& route = json["routes"][0];
  CHECK(route["vehicle"] == "truck");
  CHECK(route["departure"] == 8);
  CHECK(route["duration_clock"] == "02:25");
  CHECK(route["arrivals"][0] == 8.5);
  CHECK(route["arrivals_clock"].dump() == R"(["08:30","09:20"])");
  CHECK(json["left_out_ids"].dump() == R"(["c"])");
  CHECK(json["cost_parts"]["prizes"] == 7);
  CHECK(day.as(io::write_csv_stops) ==
        "route,stop,depot,type,id,delivery,distance,x,y,vehicle_type,vehicle,arrival,departure,"
        "duration,driving_time,prize\n1,0,D,depot,D,0,0,0,0,1,truck,,08:00,,,\n"
        "1,1,D,customer,a,4,30,30,0,1,truck,08:30,08:40,,,\n"
        "1,2,D,customer,b,5,40,30,40,1,truck,09:20,09:35,,,\n"
        "1,3,D,depot,D,0,50,0,0,1,truck,10:25,,02:25,02:00,\n"
        ",,,depot,E,0,0,9,9,,,,,,,\n,,,left out,c,0,0,90,90,,,,,,,7\n");
  CHECK_THAT(day.as(io::write_vrplib_solution), CLR_CONTAINS("Times #1: 08:00 08:30 09:20 10:25"));
  CHECK_THAT(day.as(io::write_smio_solution), CLR_CONTAINS("arrivals=08:30,09:20"));
  for (const char* part : {"truck, load 9, distance 120, leaves 08:00, takes 2 h 25 min",
                           "arrival 09:20", "left out at a cost of 7", ">1 left out<"}) {
    CHECK_THAT(day.as(io::write_svg), CLR_CONTAINS(part));
  }
  CHECK(clr::detail::clock_text(25 + 59.9999 / 60) == "26:00");
  CHECK(clr::detail::clock_text(1 / 3600.0) == "00:00:01");
}

TEST_CASE("route k of a .sol is vehicle k, unless a line gives the depots") {
  const Saved plan(problem_of(two_depots_vrp), {{1, {1}}, {0, {0}}});
  CHECK(plan.as(io::write_vrplib_solution) ==
        "Route #1: 2\nRoute #2:\nRoute #3: 3\nCost 14\nDepots: 0 1\n");
  const auto depots = [&](const std::string& file) {
    Indices all;
    for (const auto& route : plan.read(file).routes) all.push_back(route.depot);
    return all;
  };
  CHECK(depots("Route #1: 2\nRoute #2:\nRoute #3: 3\nCost: 14\n") == Indices{0, 1});
  CHECK(depots("Route #1: 2\nRoute #2: 3\n") == Indices{0, 0});
  CHECK(depots("Route #3: 2 3\n") == Indices{1});
  CHECK(depots("Route #1: 3\nRoute #2: 2\nCost 14\nDepots: 1 0\n") == Indices{1, 0});
  CHECK_THROWS_WITH(depots("Route #4: 2 3\n"), CLR_CONTAINS("the instance has 3 vehicles"));
  const Saved too_many(plan.problem, {{1, {1}}, {1, {0}}});
  CHECK(depots(too_many.as(io::write_vrplib_solution)) == Indices{1, 1});
}

TEST_CASE("only the routes of a .sol have the word Route") {
  const Saved plan(problem_of("type,id,x,y,demand\ndepot,Route 66,0,0,\ncustomer,EnRoute,1,0,1\n",
                              {.vehicle_capacity = 1}),
                   {{0, {0}}});
  const std::string file = plan.as(io::write_vrplib_solution);
  CHECK(file.rfind("Route") == 0);
  const std::string ids = file.substr(file.find('"'));
  CHECK(nlohmann::json::parse(ids.substr(0, ids.find("\" ") + 1)) == "Route 66");
}

TEST_CASE("ids above 2^53 keep their digits") {
  const Saved plan(problem_of("type,id,x,y,demand\ndepot,D,0,0,\ncustomer,9007199254740993,1,0,1\n",
                              {.vehicle_capacity = 1}),
                   {{0, {0}}});
  const std::string json = plan.as(io::write_json);
  CHECK(plan.read(with(json, "\"9007199254740993\"", "9007199254740993")).warnings.empty());
  CHECK(plan.read(with(json, "\"9007199254740993\"", "9007199254740992")).warnings.size() == 1);
}

TEST_CASE("a file that clr 1.0 saved with row numbers for ids keeps its meaning") {
  const Saved plan(
      problem_of("type,stop_id,x,y,demand\ndepot,D,0,0,\ncustomer,2,1,0,1\ncustomer,1,5,0,1\n",
                 {.vehicle_capacity = 2}),
      {{0, {0, 1}}});
  const io::StatedSolution old = plan.read(
      "route,stop,depot,type,id,delivery,distance,x,y\n1,0,1,depot,1,0,0,0,0\n"
      "1,1,1,customer,1,1,1,1,0\n1,2,1,customer,2,1,4,5,0\n1,3,1,depot,1,0,5,0,0\n");
  CHECK(old.routes == plan.solution.routes);
  CHECK(old.warnings.size() == 2);
  const io::StatedSolution fresh = plan.read(plan.as(io::write_csv_stops));
  CHECK(fresh.routes == plan.solution.routes);
  CHECK(fresh.warnings.empty());
  CHECK(plan.read("DEPOT 1\nROUTE : 1 2\n").routes.at(0).depot == 0);
}

TEST_CASE("where names fit as ids and as row numbers, the file's figures decide") {
  const Saved plan(problem_of("type,stop_id,x,y,demand,opening_cost\ndepot,2,0,0,,7\n"
                              "depot,1,50,0,,9\ncustomer,2,1,0,1,\ncustomer,3,5,0,1,\n"
                              "customer,1,60,0,1,\n",
                              {.vehicle_capacity = 2}),
                   {{0, {0, 1}}, {1, {2}}});
  const auto visits = [](const io::StatedSolution& stated) {
    std::map<clr::Index, Indices> by_depot;
    for (const clr::Route<>& route : stated.routes) by_depot[route.depot] = route.customers;
    return by_depot;
  };
  const std::map<clr::Index, Indices> planned{{0, {0, 1}}, {1, {2}}};
  const std::string routes = "DEPOT 1\nROUTE : 1 2\nDEPOT 2\nROUTE : 3\n";
  for (const std::string& old :
       {"COST : 46.000000\n" + routes, "COST : 30.000000\n" + routes,
        std::string("route,depot,type,id,distance\n1,1,customer,1,1\n1,1,customer,2,4\n"
                    "1,1,depot,1,5\n2,2,customer,3,10\n2,2,depot,2,10\n")}) {
    CHECK(visits(plan.read(old)) == planned);
    CHECK(plan.read(old).warnings.size() == 2);
  }
  CHECK(plan.read(routes).routes.at(0).customers == Indices{2, 0});
  const io::StatedSolution fresh = plan.read(plan.as(io::write_smio_solution));
  CHECK(visits(fresh) == planned);
  CHECK(fresh.warnings.empty());
}

TEST_CASE("maps follow the streets, and name their source") {
  io::Problem problem = problem_of("type,id,lat,lon,demand\ndepot,D,0,0,\ncustomer,a,1,1,1\n",
                                   {.vehicle_capacity = 1});
  const auto always = [](double value) {
    return clr::Measure([value](clr::Index, clr::Index) { return value; });
  };
  const auto by_the_corner = [points = problem.points](clr::Index from, clr::Index to) {
    return from == to ? Points{points[from]} : Points{points[from], {2, 0}, points[to]};
  };
  problem.time_unit = io::TimeUnit::hours;
  problem.streets = std::make_shared<const io::Streets>(io::Streets{
      always(9), always(3), always(0.25), by_the_corner, {{{0, 1}, {1, 1}}}, "© Map & co"});
  const Saved plan(problem, {{0, {0}}});
  const auto json = nlohmann::json::parse(plan.as(io::write_geojson));
  CHECK(json["attribution"] == "© Map & co");
  const auto& route = json["features"][0];
  CHECK(route["geometry"]["coordinates"].dump() == "[[0,0],[2,0],[1,1],[2,0],[0,0]]");
  CHECK(route["properties"]["distance"] == 18);
  CHECK(route["properties"]["kilometres"] == 6);
  CHECK(route["properties"]["driving_time"] == 0.5);
  for (const char* part : {"© Map &amp; co", "6 km, 30 min of driving", "L940.0 ",
                           R"(stroke-width="0.7"><path d="M40.0 40.0L490.0 40.0")"}) {
    CHECK_THAT(plan.as(io::write_svg), CLR_CONTAINS(part));
  }
}

}  // namespace
}  // namespace io_test
