#include "helpers.hpp"

namespace io_test {
namespace {

const std::string cvrp =
    "NAME : tiny\nTYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 10\n"
    "NODE_COORD_SECTION\n1 0 0\n2 10 10\n3 4 0\nDEMAND_SECTION\n1 0\n2 4\n3 6\n"
    "DEPOT_SECTION\n1\n-1\nEOF\n";

TEST_CASE("VRPLIB takes keys and rows in any order and case") {
  const std::string expected = "1@0,0 0/0/inf | 2@10,10 4 | 3@4,0 6";
  CHECK(sites(problem_of(cvrp)) == expected);
  CHECK(sites(problem_of("COMMENT: a: b\nCOMMENT: c\ndemand_section\n3 6\n1 0\n2 4\nCapacity 10\n"
                         "NODE_COORD_SECTION :\n2\t1e1\t+10\n1 0 0\n3 4 0\nDIMENSION:3\n"
                         "NODE_COORD_TYPE : TWOD_COORDS\nEDGE_WEIGHT_TYPE:\teuc_2d\t\n")) ==
        expected);
}

TEST_CASE("VRPLIB's depots may be any nodes") {
  const std::string two = with(with(cvrp, "1 0\n2 4\n3 6", "1 4\n2 0\n3 0"), "1\n-1", "3\n2\n-1");
  CHECK(sites(problem_of(two)) == "2@10,10 0/0/inf | 3@4,0 0/0/inf | 1@0,0 4");
  CHECK(problem_of(two).file_order == Indices{1, 2, 0});
  CHECK_THAT(refusal("VEHICLES : 3\n" + two), CLR_CONTAINS("fleet shared by several depots"));
  CHECK(sites(problem_of("VEHICLES : 3\nVEHICLES_DEPOT_SECTION\n1 3\n2 2\n3 3\n" + two)) ==
        "2@10,10 0/0/inf/1 | 3@4,0 0/0/inf/2 | 1@0,0 4");
  CHECK(problem_of("VEHICLES : 3\n" + cvrp).depots[0].max_routes == 3);
}

TEST_CASE("a VRPLIB file without demands has nothing to carry") {
  const std::string file = with(cvrp, "DEMAND_SECTION\n1 0\n2 4\n3 6\n", "");
  CHECK(sites(problem_of(file)) == "1@0,0 0/0/inf | 2@10,10 0 | 3@4,0 0");
  CHECK_THAT(problem_of(file).warnings.at(0), CLR_CONTAINS("no DEMAND_SECTION"));
  const std::string unloaded = with(file, "CAPACITY : 10\n", "VEHICLES : 2\n");
  for (const std::string& form : {unloaded, with(unloaded, "TYPE : CVRP\n", "")}) {
    CHECK(sites(problem_of(form)) == "1@0,0 0/0/inf/2 | 2@10,10 0 | 3@4,0 0");
    CHECK(problem_of(form).warnings.empty());
  }
  CHECK_THAT(refusal(cvrp.substr(0, cvrp.find("DEMAND"))), CLR_CONTAINS("without DEMAND_SECTION"));
  CHECK_THAT(refusal(with(cvrp, "DEMAND_", "DEMANDS_")), CLR_CONTAINS("DEMANDS_SECTION"));
  CHECK_THAT(refusal(with(cvrp, "CAPACITY : 10\n", "")), CLR_CONTAINS("without CAPACITY"));
}

TEST_CASE("VRPLIB's distance types") {
  const auto of_type = [](std::string_view type) { return problem_of(with(cvrp, "EUC_2D", type)); };
  CHECK(between(of_type("EUC_2D"), 1, 2) == 12);  // 11.66
  CHECK(between(of_type("FLOOR_2D"), 1, 2) == 11);
  CHECK(between(of_type("CEIL_2D"), 0, 1) == 15);  // 14.14
  CHECK(between(of_type("ATT"), 0, 1) == 5);       // 4.47
  CHECK(between(problem_of(with(cvrp, "EUC_2D", "ATT"), {.rounding = clr::Rounding::none}), 0, 1) ==
        Approx(std::sqrt(20.0)));
  CHECK_THAT(refusal(with(cvrp, "EUC_2D", "XRAY1")), CLR_CONTAINS("line 4: EDGE_WEIGHT_TYPE"));
}

TEST_CASE("GEO follows TSPLIB's formula") {
  const Points nodes{{16.47, 96.10}, {-20.09, 92.54}, {48.59, -122.31}, {-0.3, -0.45}};
  std::string file = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n";
  for (std::size_t i = 0; i < 4; ++i) {
    file += clr::detail::message(i + 1, ' ', nodes[i].x, ' ', nodes[i].y, '\n');
  }
  const auto radians = [](double x) {
    return 3.141592 * (std::trunc(x) + 5 * (x - std::trunc(x)) / 3) / 180;
  };
  for (clr::Index i = 0; i < 4; ++i) {
    for (clr::Index j = 0; j < i; ++j) {
      const double q1 = std::cos(radians(nodes[i].y) - radians(nodes[j].y));
      const double q2 = std::cos(radians(nodes[i].x) - radians(nodes[j].x));
      const double q3 = std::cos(radians(nodes[i].x) + radians(nodes[j].x));
      CHECK(between(problem_of(file), i, j) ==
            std::floor(6378.388 * std::acos(((1 + q1) * q2 - (1 - q1) * q3) / 2) + 1));
    }
  }
}

TEST_CASE("every explicit layout gives the same matrix, and a TSP is one route") {
  const auto file = [](const std::string& layout, const std::string& weights) {
    return "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
           "\nEDGE_WEIGHT_SECTION\n" + weights;
  };
  for (const auto& [layout, weights] : std::vector<std::pair<std::string, std::string>>{
           {"FULL_MATRIX", "99 1 2 3\n1 99 4 5 2 4\n99 6 3 5 6 99"},
           {"UPPER_ROW", "1 2 3 4 5 6"},
           {"LOWER_COL", "1 2 3 4 5 6"},
           {"LOWER_ROW", "1 2 4 3 5 6"},
           {"UPPER_COL", "1 2 4 3 5 6"},
           {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
           {"LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"},
           {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
           {"UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"}}) {
    const io::Problem problem = problem_of(file(layout, weights));
    CHECK(problem.matrix == Numbers{0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0});
    CHECK(sites(problem) == "1 0/0/inf/1 | 2 1 | 3 1 | 4 1");
  }
  const io::Problem third = problem_of(file("UPPER_ROW", "1 2 3 4 5 6\nDEPOT_SECTION\n3 -1"));
  CHECK(third.matrix == Numbers{0, 2, 4, 6, 2, 0, 1, 3, 4, 1, 0, 5, 6, 3, 5, 0});
  CHECK_THAT(refusal(file("UPPER_ROW", "1 2 3 4 5")), CLR_CONTAINS("5 numbers"));
  CHECK_THAT(refusal(with(file("UPPER_ROW", "1"), ": 4", ": 9000000")), CLR_CONTAINS("limit"));
}

TEST_CASE("VRPLIB as people write it") {
  const auto numbered = [](std::string_view a, std::string_view b, std::string_view c) {
    return sites(problem_of(
        clr::detail::message("CAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", a,
                             " 0 0 OLD MILL\n", c, " 3 4 Hill\n", b, " 3 0\nDEMAND_SECTION\n", a,
                             " 0\n", b, " 4\n", c, " 5\nDEPOT_SECTION\n", a, "\n-1\n")));
  };
  CHECK(numbered("0", "1", "2") == "0@0,0 0/0/inf | 1@3,0 4 | 2@3,4 5");
  CHECK(numbered("115", "7", "20") == "115@0,0 0/0/inf | 7@3,0 4 | 20@3,4 5");
  CHECK_THAT(numbered("1", "9007199254740992", "9007199254740993"), CLR_CONTAINS("993@3,4 5"));
  CHECK_THAT(refusal(with(cvrp, "3 4 0", "3 4 0 7")), CLR_CONTAINS("unexpected \"7\""));
}

TEST_CASE("rounding between fractional coordinates is pointed out") {
  const std::string fractional = with(cvrp, "3 4 0", "3 4.5 0");
  CHECK(problem_of(cvrp).warnings.empty());
  CHECK_THAT(problem_of(fractional).warnings.at(0), CLR_CONTAINS("rounds distances"));
  CHECK(problem_of(fractional, {.rounding = clr::Rounding::none}).warnings.empty());
  CHECK(between(problem_of(cvrp, {.rounding = clr::Rounding::down, .decimals = 1}), 1, 2) == 11.6);
}

TEST_CASE("VRPLIB's times") {
  const std::string windows = "TIME_WINDOW_SECTION\n1 0 90\n3 5 6\n2 10 20\n";
  const clr::Rules rules = problem_of("VEHICLES_MAX_DURATION: 50\nVEHICLES_MAX_DISTANCE: 40\n" +
                                      windows + "SERVICE_TIME_SECTION\n1 0\n2 1\n3 2\n" + cvrp)
                               .rules;
  CHECK(rules.depot_windows == Windows{{0, 90}});
  CHECK(rules.customer_windows == Windows{{10, 20}, {5, 6}});
  CHECK(rules.service_times == Numbers{1, 2});
  CHECK(rules.max_duration == 50);
  CHECK(rules.max_distance == 40);
  CHECK(problem_of("DISTANCE : 200\n" + cvrp).rules.max_distance == 200);
  const std::string day = "DISTANCE : 200\nSERVICE_TIME : 10\n";
  CHECK(problem_of(day + cvrp).rules.max_duration == 200);
  CHECK(problem_of(day + cvrp).rules.service_times == Numbers{10, 10});
  CHECK_THAT(refusal(day + windows + cvrp), CLR_CONTAINS("two meanings"));
  CHECK_THAT(refusal(with(windows, "5 6", "6 5") + cvrp),
             CLR_CONTAINS("line 3: the window of node 3"));
}

TEST_CASE("VRPLIB's identical vehicles form a type") {
  const std::string fleet =
      "VEHICLES: 3\nCAPACITY_SECTION\n1 6\n2 12\n3 6\n"
      "VEHICLES_FIXED_COST_SECTION\n2 9\n1 5\n3 5\nVEHICLES_UNIT_DISTANCE_COST_SECTION\n1 1\n2 "
      "3\n3 1\n" +
      with(cvrp, "CAPACITY : 10\n", "");
  const io::Problem problem = problem_of(fleet);
  CHECK(io::euclidean_instance(problem).rules().vehicle_types ==
        std::vector<clr::VehicleType>{{6, 5, 1, 2}, {12, 9, 3, 1}});
  CHECK(problem.vehicle_capacity == 12);
  CHECK(problem.vehicles == std::vector<io::ListedVehicle>{{0, 0}, {0, 1}, {0, 0}});
  CHECK_THAT(refusal(fleet, {.vehicle_capacity = 5}), CLR_CONTAINS("several vehicle types"));
  CHECK_THAT(refusal(with(fleet, "S: 3", "S: 4")), CLR_CONTAINS("3 rows, but VEHICLES is 4"));
  CHECK_THAT(refusal("VEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 2\n" +
                     with(with(fleet, "1\n-1", "1\n2"), "2 4\n", "2 0\n")),
             CLR_CONTAINS("tied to depots"));
}

TEST_CASE("VRPLIB's prizes and groups") {
  CHECK(problem_of("PRIZE_SECTION\n1 0\n2 7\n3 0\n" + cvrp).rules.prizes ==
        Numbers{7, clr::unlimited<double>});
  const std::string groups = "MUTUALLY_EXCLUSIVE_GROUP_SECTION\n";
  CHECK(problem_of(groups + "1 3 2\n" + cvrp).rules.groups == Indices{0, 0});
  CHECK(problem_of(groups + "1 3\n" + cvrp).rules.groups == Indices{clr::no_index, 0});
  CHECK_THAT(refusal(groups + "1 3 2\n2 3\n" + cvrp), CLR_CONTAINS("node 3 is in a group twice"));
  CHECK_THAT(refusal(groups + "1 1 2\n" + cvrp), CLR_CONTAINS("node 1 is a depot"));
  CHECK_THAT(refusal("PRIZE_SECTION\n1 0\n" + cvrp), CLR_CONTAINS("has 1 row, but"));
}

TEST_CASE("VRPLIB refuses by name what is not modelled") {
  CHECK_THAT(refusal(with(cvrp, "CVRP", "VRPB")), CLR_CONTAINS("pickups"));
  CHECK_THAT(refusal("BACKHAUL_SECTION\n2\n" + cvrp), CLR_CONTAINS("pickups"));
  CHECK_THAT(refusal(with(cvrp, "2 4\n", "2 4 1\n")), CLR_CONTAINS("several kinds of load"));
  CHECK_THAT(refusal(with(cvrp, ": 10", ": 10 8")), CLR_CONTAINS("several kinds of load"));
  CHECK_THAT(refusal("RELEASE_TIME_SECTION\n1 0\n" + cvrp), CLR_CONTAINS("RELEASE_TIME_SECTION"));
  CHECK_THAT(refusal("VEHICLES_MAX_DURATION_SECTION\n1 5\n2 6\n" + cvrp),
             CLR_CONTAINS("differ by vehicle"));
  CHECK_THAT(refusal("COLOURS : 3\n" + cvrp), CLR_CONTAINS("line 1: clr does not know COLOURS"));
  CHECK(refusal("DISTANCE : 0\nSERVICE_TIME : 0\n" + cvrp) == "accepted");
}

TEST_CASE("VRPLIB names what disagrees") {
  CHECK_THAT(refusal(with(cvrp, ": 3", ": 9000000")), CLR_CONTAINS("has 3 rows, but DIMENSION"));
  CHECK_THAT(refusal(with(cvrp, "3 4 0", "2 4 0")), CLR_CONTAINS("line 9: node 2 is in"));
  CHECK_THAT(refusal(with(cvrp, "3 6", "4 6")),
             CLR_CONTAINS("line 13: node 4 is not in NODE_COORD"));
  CHECK_THAT(refusal(with(cvrp, "1 0\n2", "1 5\n2")), CLR_CONTAINS("node 1 is a depot, but"));
  CHECK_THAT(refusal(with(cvrp, "1\n-1", "-1")), CLR_CONTAINS("names no depot"));
  CHECK_THAT(refusal(with(cvrp, "CAPACITY : 10\n", "")), CLR_CONTAINS("without CAPACITY"));
  CHECK_THAT(refusal("CAPACITY : 9\n" + cvrp), CLR_CONTAINS("already given on line 1"));
}

}  // namespace
}  // namespace io_test
