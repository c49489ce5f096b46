#include "helpers.hpp"

namespace io_test {
namespace {

const std::string akca = "2 1 10 5 0\n0 0 0\n7 1 1 4\n8 4 0 6\n9 0 0 20 100 1\n";
const std::string prodhon = "2\n1\n\n0 0\n\n1 1\n4 0\n\n10\n\n100\n\n4\n6\n\n20\n\n5\n\n0\n";
const std::string cordeau =
    "2 3 1 2\n0 10\n0 10\n1 1 1 0 4 1 2 1 2\n2 0 0 0 0 0 0\n3 4 0 0 0 0 0\n";
const std::string smio =
    "# seed=1\nNAME : tiny\nCUSTOMERS : 2\nDEPOTS : 1\nVEHICLE_CAPACITY : 10\n"
    "ROUTE_FIXED_COST : 5.00\nDISTANCE_FORMAT : COORDS\nDEPOT_SECTION\n1 0 0 20 100 3\n"
    "CUSTOMER_SECTION\n2 1 1 4\n3 4 0 6\nEOF\n";
const std::string schneider = R"({"customers": [
  {"demand": 4, "index": 1, "x": 1, "y": 1},
  {"demand": 6, "index": 2, "x": 4, "y": 0}],
  "depots": [{"capacity": 100, "costs": 20, "index": 0, "x": 0, "y": 0}],
  "name": "tiny", "type": "schneider", "vehicle_capacity": 10, "vehicle_costs": 5})";

TEST_CASE("Akca") {
  CHECK(sites(problem_of(akca)) == "9@0,0 20/5/100 | 7@1,1 4 | 8@4,0 6");
  CHECK(problem_of(akca).vehicle_capacity == 10);
  CHECK(between(problem_of(akca), 0, 1) == std::sqrt(2.0));
  CHECK(between(problem_of(with(akca, "\n0 0 0", "\n0 0 1")), 0, 1) == 2);
  CHECK(between(problem_of(with(akca, "\n0 0 0", "\n0 0 2")), 0, 1) == 1);
  CHECK(sites(problem_of("0 1 10 0 0\n0 0 0\n1 0 0 0 inf 1")) == "1@0,0 0/0/inf");
  CHECK_THAT(refusal(with(akca, "5 0\n", "5 0.1\n")), CLR_CONTAINS("cost_per_unit"));
}

TEST_CASE("Cordeau's durations, service times and windows") {
  CHECK_FALSE(io::euclidean_instance(problem_of(cordeau)).has_rules());
  const std::string timed = with(with(cordeau, "0 10", "310 10"), "1 1 0 4", "1 1 9 4");
  const auto instance = io::euclidean_instance(problem_of(timed));
  CHECK(instance.rules().max_duration == 310);
  CHECK(instance.rules().service_times == Numbers{9});
  const clr::Rules rules =
      problem_of("6 3 1 1\n0 10\n1 1 1 2 4 1 1 1 30 40\n2 0 0 0 0 0 0 5 900\n").rules;
  CHECK(rules.customer_windows == Windows{{30, 40}});
  CHECK(rules.depot_windows == Windows{{5, 900}});
}

TEST_CASE("the split-delivery format") {
  const std::string file = "2 10\n4 16\n0 0\n1 1\n-0 4\n";
  CHECK(sites(problem_of(file)) == "0@0,0 0/0/inf | 1@1,1 4 | 2@0,4 16");
  CHECK(io::euclidean_instance(problem_of(file), {.split = true}).metric()(0, 1) == 1);
  CHECK_THAT(refusal(with(file, "4 16", "4 16 3")), CLR_CONTAINS("line 2: unexpected \"3\""));
  CHECK_THAT(refusal(with(file, "-0 4\n", "")), CLR_CONTAINS("cut off"));
}

TEST_CASE("Barreto's two files") {
  const std::string customers = "1 3 0 4\n2 3 4 5\n";
  const auto depots = [](std::string file) {
    return io::ReadOptions{.depots = text(std::move(file)), .vehicle_capacity = 10};
  };
  const io::Problem problem = problem_of(customers, depots("1 3 5 70 100 0\n2 0 0 80 10 0\n"));
  CHECK(sites(problem) == "1@3,5 100/0/70 | 2@0,0 10/0/80 | 1@3,0 4 | 2@3,4 5");
  CHECK(problem.warnings.empty());
  CHECK_THAT(problem_of("1 3 0 4", depots("1 3 5 70 100 0.74")).warnings.at(0),
             CLR_CONTAINS("variable cost"));
  CHECK_THAT(refusal(customers), CLR_CONTAINS("[depots]"));
  CHECK_THAT(refusal(customers, depots("1 3 5 70 100")), CLR_CONTAINS("is missing"));
}

TEST_CASE("ids in JSON keep all their digits") {
  for (const std::string id : {"9007199254740993", "-9007199254740993", "1000000000000000",
                               "18446744073709551615", "123456789012345678901234567890"}) {
    CHECK(problem_of(with(schneider, R"("index": 2)", R"("index": )" + id)).customer_ids[1] == id);
  }
}

TEST_CASE("a bad number is named with its item and line") {
  const auto demand = [](std::string_view word) {
    return refusal(with(akca, "8 4 0 6", "8 4 0 " + std::string(word)));
  };
  const std::string start = "in.txt: line 4: the demand of customer 8 is ";
  CHECK(demand("-1") == start + "-1; it must not be negative");
  CHECK(demand("nan") == start + "nan; it must be a number");
  CHECK(demand("inf") == start + "inf; it must be finite");
  CHECK(demand("1e200") == start + "1e200; it must not be beyond 1e100");
  CHECK(demand("6,5") == start + "\"6,5\", which is not a number");
  CHECK(demand("") == start + "missing");
  CHECK_THAT(demand("6 7"), CLR_CONTAINS("line 4: unexpected \"7\" after the demand"));
}

TEST_CASE("demand above the capacity is named unless it may be split") {
  const io::Problem problem = problem_of(with(akca, "8 4 0 6", "8 4 0 100000"));
  CHECK_THROWS_WITH(io::euclidean_instance(problem),
                    CLR_CONTAINS("line 4: customer 8 has demand 100000, above"));
  CHECK(io::euclidean_instance(problem, {.split = true}).total_demand() == 100004);
  CHECK_THROWS_AS(io::matrix_instance(problem), clr::InvalidInput);
  CHECK_THROWS_AS(io::great_circle_instance(problem), clr::InvalidInput);
}

TEST_CASE("sizes that the file cannot back are refused") {
  CHECK_THAT(refusal(with(akca, "2 1 10", "19000000 1 10")), CLR_CONTAINS("ends at line 5"));
  CHECK_THAT(refusal(with(akca, "2 1 10", "1e12 1 10")), CLR_CONTAINS("above the limit"));
  CHECK_THAT(refusal(with(akca, "2 1 10", "2 0 10")), CLR_CONTAINS("at least one"));
  CHECK_THAT(refusal(akca + "10 0 0 1 1 1\n"), CLR_CONTAINS("line 6: unexpected"));
  CHECK_THAT(refusal("19000000\n1\n0 0\n"), CLR_CONTAINS("cut off"));
  CHECK_THAT(refusal(with(smio, "CUSTOMERS : 2", "CUSTOMERS : 19000000")),
             CLR_CONTAINS("line 10: CUSTOMER_SECTION has 2 rows"));
}

TEST_CASE("a file that loses its last lines is refused") {
  for (std::string whole : {akca, prodhon, cordeau, with(smio, "EOF\n", ""), schneider}) {
    whole.pop_back();
    for (std::size_t end = 0; (end = whole.find('\n', end + 1)) != std::string::npos;) {
      CHECK(refusal(whole.substr(0, end + 1)) != "accepted");
    }
  }
}

TEST_CASE("Prodhon") {
  CHECK(sites(problem_of(prodhon)) == "1@0,0 20/5/100 | 1@1,1 4 | 2@4,0 6");
  CHECK(between(problem_of(prodhon), 0, 1) == 142);
  CHECK(between(problem_of(prodhon, {.rounding = clr::Rounding::down}), 0, 1) == 141);
  CHECK(between(problem_of(with(prodhon, "5\n\n0", "5\n\n1")), 0, 1) == std::sqrt(2.0));
  CHECK(sites(problem_of(with(prodhon, "0 0\n", "0 0 .0 0.000\n"))) == sites(problem_of(prodhon)));
  CHECK_THAT(refusal(with(prodhon, "1 1\n", "1 1 7\n")), CLR_CONTAINS("line 6: unexpected \"7\""));
}

TEST_CASE("Cordeau") {
  CHECK(sites(problem_of(cordeau)) == "2@0,0 0/0/inf/3 | 3@4,0 0/0/inf/3 | 1@1,1 4");
  CHECK_THAT(refusal(with(cordeau, "2\n0 10", "2\n310 10")), CLR_CONTAINS("differ by depot"));
  CHECK_THAT(refusal(with(cordeau, "10\n1", "12\n1")), CLR_CONTAINS("mixed fleet"));
  CHECK_THAT(refusal(with(cordeau, "2 3 1 2", "5 3 1 2")), CLR_CONTAINS("periodic visits"));
  CHECK_THAT(refusal(with(cordeau, "1 2 1 2", "1 1 2")), CLR_CONTAINS("certain depots"));
}

TEST_CASE("SMIO") {
  CHECK(sites(problem_of(smio)) == "1@0,0 20/5/100/3 | 2@1,1 4 | 3@4,0 6");
  CHECK(problem_of(smio).name == "tiny");
  CHECK(between(problem_of(smio), 0, 1) == 1.4);
  const std::string table = with(with(smio, "COORDS", "FULL_MATRIX"), "EOF",
                                 "DISTANCE_SECTION\n0 1.25 2\n3 0 4\n5 6 0\nEOF");
  CHECK(between(problem_of(table), 0, 1) == 1.25);
  CHECK(between(problem_of(table), 1, 0) == 3);
  CHECK_THAT(refusal(with(table, "5 6 0", "5 6")), CLR_CONTAINS("8 numbers, but needs 9"));
  CHECK_THAT(refusal(with(table, "5 6", "5 -6")),
             CLR_CONTAINS("line 16: the distance from customer 3 to customer 2 is -6"));
  CHECK_THAT(refusal(with(smio, "3 4 0", "2 4 0")),
             CLR_CONTAINS("line 12: customer 2 was already given on line 11"));
  CHECK_THAT(refusal(with(smio, "NAME", "MAX_DURATION")), CLR_CONTAINS("duration"));
}

TEST_CASE("Schneider") {
  CHECK(sites(problem_of(schneider)) == "0@0,0 20/5/100 | 1@1,1 4 | 2@4,0 6");
  CHECK(between(problem_of(schneider), 0, 1) == 142);
  CHECK(refusal(with(schneider, R"("demand": 6, )", "")) ==
        "in.txt: line 3: the demand of customer 2 is missing");
  CHECK_THAT(refusal(with(schneider, R"("demand": 6)", R"("demand": -6)")),
             CLR_CONTAINS("line 3: the demand of customer entry 2 is -6"));
  CHECK_THAT(refusal(with(schneider, R"("index": 2)", R"("time_window": [1, 2])")),
             CLR_CONTAINS("time windows"));
  CHECK_THAT(refusal(with(schneider, R"("index": 2)", R"("x": 2)")), CLR_CONTAINS("given twice"));
  CHECK_THAT(refusal(schneider.substr(0, 70)), CLR_CONTAINS("line 3: this is not valid JSON"));
  CHECK_THAT(refusal("{\"a\": " + std::string(100000, '[')), CLR_CONTAINS("nested"));
}

TEST_CASE("Solomon") {
  const std::string fleet = "VEHICLE\nNUMBER  CAPACITY\n 3  10\n\nCUSTOMER\n";
  const std::string table =
      "CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME\n \n"
      "0 0 0 0 0 90 0\n1 1 1 4 10 20 5\n2 4 0 6 0 70 7\n";
  const std::string file = "R1\n\n" + fleet + table;
  for (const std::string& form :
       {file, fleet + table, with(file, "R1", "101"), with(file, " ", "\t"),
        "R1\nVEHICLE NUMBER 3\nCAPACITY: 10\n" + table}) {
    CAPTURE(form);
    const io::Problem problem = problem_of(form);
    CHECK(sites(problem) == "0@0,0 0/0/inf/3 | 1@1,1 4 | 2@4,0 6");
    CHECK(problem.vehicle_capacity == 10);
    CHECK(problem.rules.depot_windows == Windows{{0, 90}});
    CHECK(problem.rules.customer_windows == Windows{{10, 20}, {0, 70}});
    CHECK(problem.rules.service_times == Numbers{5, 7});
    CHECK(between(problem, 0, 1) == std::sqrt(2.0));
  }
  CHECK(problem_of(file).name == "R1");
  CHECK_THAT(refusal(table), CLR_CONTAINS("[vehicle_capacity]"));
  CHECK(sites(problem_of(table, {.vehicle_capacity = 9})) == "0@0,0 0/0/inf | 1@1,1 4 | 2@4,0 6");
  CHECK_THAT(refusal(with(file, " 70 7\n", "")),
             CLR_CONTAINS("latest time of customer 2 is missing"));
  CHECK_THAT(refusal(with(file, " 70 7", " 70 7 0 1")), CLR_CONTAINS("unexpected \"0 1\""));
  CHECK_THAT(refusal(with(file, "\n2 4", "\n1 4")), CLR_CONTAINS("customer 1 is listed twice"));
  CHECK_THAT(refusal(with(file, "0 0 0 0 0 90 0\n", "")), CLR_CONTAINS("first row is the depot"));
  CHECK_THAT(refusal(with(file, " 3  10", " 3")), CLR_CONTAINS("CAPACITY has no value"));
}

TEST_CASE("options override the file") {
  const io::Problem problem = problem_of(akca, {.vehicle_capacity = 7,
                                                .route_cost = 1,
                                                .rounding = clr::Rounding::up,
                                                .distance_scale = 10});
  CHECK(problem.vehicle_capacity == 7);
  CHECK(problem.depots[0].route_cost == 1);
  CHECK(between(problem, 0, 1) == 15);
  CHECK(refusal(akca, {.format = io::Format::cordeau}) != "accepted");
  CHECK_THROWS_WITH(problem_of(akca, {.vehicle_capacity = 0}), CLR_CONTAINS("must be positive"));
}

}  // namespace
}  // namespace io_test
