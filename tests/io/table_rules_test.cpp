#include "helpers.hpp"

namespace io_test::table_rules {
namespace {

constexpr double never = clr::unlimited<double>;
const io::ReadOptions van{.vehicle_capacity = 10};

/// A depot D and the customers a and b, with more columns.
std::string table(std::string_view headings, std::string_view depot, std::string_view a,
                  std::string_view b) {
  return clr::detail::message("type,id,x,y,demand,cost,", headings, "\ndepot,D,0,0,,10,", depot,
                              "\ncustomer,a,3,0,4,,", a, "\ncustomer,b,3,4,5,,", b, '\n');
}

clr::Rules rules_of(const std::string& file, const io::ReadOptions& options = van) {
  return io::visit_instance(problem_of(file, options), {},
                            [](const auto& in) { return in.rules(); });
}

TEST_CASE("clock times as people and spreadsheets write them") {
  for (const char* time : {"20:30", "20:30:00", "8:30 PM", "08:30:00 p.m.", "20h30", "20:30:00.000",
                           "0 days 20:30:00"}) {
    CHECK(io::parse_time(time) == 20.5);
  }
  CHECK(io::parse_time("12:00 AM") == 0);
  CHECK(io::parse_time("12 pm") == 12);
  CHECK(io::parse_time("1 day, 2:00:00") == 26);
  for (const char* other : {"", "8", "8.30", "8:3", "8:60", "13:00 PM", "8:30x", "-1:00", ":30"}) {
    CHECK_FALSE(io::parse_time(other));
  }
}

TEST_CASE("service times and windows") {
  for (const char* headings : {"service_time,earliest,latest", "Service,Ready time,Due date",
                               "UnloadingTime,window_start,window_end"}) {
    const std::string file = table(headings, ",1,100", "2,3,6", ",,");
    const clr::Rules rules = rules_of(file);
    CHECK(rules.service_times == Numbers{2, 0});
    CHECK(rules.depot_windows == Windows{{1, 100}});
    CHECK(rules.customer_windows == Windows{{3, 6}, {}});
    CHECK_FALSE(problem_of(file, van).clock_times);
  }
  CHECK(rules_of(table("Time window", "", "8:00-9:30", "10 - 11")).customer_windows ==
        Windows{{8, 9.5}, {10, 11}});
  CHECK_THAT(refusal(table("earliest,latest", ",", "22:00,2:00", ","), van),
             CLR_CONTAINS("line 3: the window of customer a ends before"));
  CHECK_THAT(refusal(table("service_time", "5", "1", "1"), van),
             CLR_CONTAINS("does not apply to a depot"));
  CHECK_THAT(refusal(table("latest", "", "noon", ""), van),
             CLR_CONTAINS("latest time of customer a"));
}

TEST_CASE("beside clock times the unit is the hour") {
  const std::string file =
      table("service_time,earliest,latest", ",08:00,5:00 PM", "0:15,8:00,9:15", "30 min,,");
  const io::Problem problem = problem_of(file, {.vehicle_capacity = 10, .speed = 60});
  CHECK(problem.clock_times);
  CHECK(problem.warnings.empty());
  CHECK(problem.rules.service_times == Numbers{0.25, 0.5});
  CHECK(problem.rules.depot_windows == Windows{{8, 17}});
  CHECK_THAT(problem_of(file, van).warnings.at(0), CLR_CONTAINS("no speed"));

  CHECK(rules_of(table("Service (min),latest", ",", "15,9:00", ",")).service_times ==
        Numbers{0.25, 0});
  const std::string bare = table("service_time,latest", ",", "15,9:00", ",");
  CHECK_THAT(problem_of(bare, van).warnings.at(0), CLR_CONTAINS("15 of customer a is in hours"));
  CHECK(
      rules_of(bare, {.vehicle_capacity = 10, .time_unit = io::TimeUnit::minutes}).service_times ==
      Numbers{0.25, 0});
  CHECK_THAT(refusal(table("Service (min)", "", "5:30", ""), van),
             CLR_CONTAINS("heading says minutes"));
  CHECK_THAT(refusal(table("service_min,latest (h)", ",", "5,9", ","), van),
             CLR_CONTAINS("[time_unit]"));

  const std::string dated = table("latest", "", "2024-03-01 08:30", "2024-03-01T09:00:00");
  CHECK(rules_of(dated).customer_windows == Windows{{0, 8.5}, {0, 9}});
  CHECK(rules_of(with(dated, "01T", "02T")).customer_windows == Windows{{0, 8.5}, {0, 33}});
}

TEST_CASE("travel times come from a matrix only where a rule needs them") {
  const std::string plain = table("note", "", "", "");
  const std::string clock = table("latest", "17:00", "", "");
  const Numbers hours{0, 0.5, 1, 0.5, 0, 2, 1, 2, 0};
  const io::Text pairs = text("from,to,km,minutes\nD,a,3,30\nD,b,5,60\na,b,4,120\n");
  const io::Text reply = text(R"({"distances": [[0, 3, 5], [3, 0, 4], [5, 4, 0]],
    "durations": [[0, 1800, 3600], [1800, 0, 7200], [3600, 7200, 0]]})");
  for (const io::Text& both : {pairs, reply}) {
    CHECK_FALSE(io::matrix_instance(io::read_problem({text(plain), {}, both}, van)).has_rules());
    const io::Problem timed = io::read_problem({text(clock), {}, both}, van);
    CHECK(timed.time_matrix == hours);
    CHECK(io::matrix_instance(timed).rules().travel_time(1, 2) == 2);
    CHECK(timed.matrix[1] == 3);
    CHECK(io::read_problem({text(clock), {}, both}, {.vehicle_capacity = 10, .speed = 50})
              .time_matrix.empty());
    CHECK(io::read_problem({.sites = text(clock), .times = both}, van).time_matrix == hours);
  }
  CHECK(io::read_problem({.sites = text(clock),
                          .times = text(",D,a,b\nD,0,0:30,1:00\na,0:30,0,2:00\nb,1:00,2:00,0\n")},
                         van)
            .time_matrix == hours);
  CHECK(io::read_problem({text(plain), {}, reply}, {.vehicle_capacity = 10, .max_duration = 9})
            .time_unit == io::TimeUnit::seconds);
  CHECK_THROWS_WITH(io::read_problem({.sites = text(clock), .times = pairs},
                                     {.vehicle_capacity = 10, .speed = 5}),
                    CLR_CONTAINS("not both"));
}

TEST_CASE("limits measure distances before they are scaled") {
  const std::string file = table("note", "", "", "");
  const clr::Rules rules = rules_of(
      file, {.vehicle_capacity = 10, .distance_scale = 7, .max_distance = 10, .min_depots = 1});
  CHECK(rules.max_distance == 10);
  CHECK(rules.min_depots == 1);
  CHECK(rules.travel_distance(0, 2) == 5);
  CHECK_FALSE(rules_of(file, {.vehicle_capacity = 10, .distance_scale = 7}).travel_distance);
}

TEST_CASE("unit costs, prizes and groups") {
  const clr::Rules rules =
      rules_of(table("unit_cost,prize,one_of", "3,,", ",,parcel", ",2,parcel"));
  CHECK(rules.unit_costs == Numbers{3});
  CHECK(rules.prizes == Numbers{never, 2});
  CHECK(rules.groups == Indices{0, 0});
  CHECK(rules_of(table("one_of", "", "", "7")).groups == Indices{clr::no_index, 0});
  CHECK(rules_of(table("prize", "", "0", "2")).prizes == Numbers{0, 2});
  CHECK_THAT(refusal(table("prize", "4", "1", "2"), van),
             CLR_CONTAINS("does not apply to a depot"));

  const std::string group = table("group", "", "north", "north");
  CHECK(rules_of(group).groups.empty());
  CHECK(rules_of(group, {.vehicle_capacity = 10, .columns = {{"one_of", "group"}}}).groups ==
        Indices{0, 0});
  const io::Problem zeros =
      problem_of(table("prize,earliest,latest,service_time", "0,0,0,0", "0,0,0,0", "0,0,0,0"), van);
  CHECK_FALSE(io::euclidean_instance(zeros).has_rules());
  CHECK(problem_of(table("prize", "", "", ""), van).warnings.empty());
  CHECK(problem_of(table("prize", "", "0", "0"), van).warnings.size() == 1);
}

TEST_CASE("a table of vehicles") {
  const auto with_fleet = [](std::string fleet) {
    return io::Inputs{.sites = text(table("note", "", "", "")), .vehicles = text(std::move(fleet))};
  };
  for (const std::string headings :
       {"name,capacity,fixed_cost,distance_cost,count",
        "Vehicle type,Payload kg,Cost per day,Cost per km,Available"}) {
    const io::Problem problem =
        io::read_problem(with_fleet(headings + "\nvan,5,1,,2\ntruck,10,4,2,\n"));
    CHECK(io::euclidean_instance(problem).rules().vehicle_types ==
          std::vector<clr::VehicleType>{{5, 1, 1, 2}, {10, 4, 2}});
    CHECK(problem.vehicle_capacity == 10);
    CHECK(problem.vehicle_names[1] == "truck");
  }
  CHECK_THAT(refusal(with_fleet("name,size\nvan,5\n")), CLR_CONTAINS("[columns capacity=size]"));
  CHECK_THAT(refusal(with_fleet("name,capacity,speed\nvan,5,60\n")), CLR_CONTAINS("[speed]"));
  CHECK_THAT(refusal(with_fleet("name,capacity\nvan,5\nvan,6\n")), CLR_CONTAINS("already given"));
  CHECK_THAT(refusal(with_fleet("capacity,count\n5,1.5\n")), CLR_CONTAINS("whole number"));
  CHECK_THROWS_WITH(io::read_problem(with_fleet("name,capacity\nvan,5\n"), van),
                    CLR_CONTAINS("not both"));
}

}  // namespace
}  // namespace io_test::table_rules
