#include "small_tables.hpp"

namespace io_test::times {
namespace {

constexpr double never = clr::unlimited<double>;

Tables timed(std::string_view headings, std::string_view a, std::string_view b) {
  return {.customers = customers_with(headings, a, b), .options = {.speed = 40}};
}

Windows windows(std::string_view a, std::string_view b) {
  return timed("earliest,latest", a, b).read().rules.customer_windows;
}

TEST_CASE("a window in one cell, as people write it") {
  const std::vector<std::pair<const char*, clr::TimeWindow>> cells{
      {"3-5pm", {15, 17}},
      {"3:30 - 5 PM", {15.5, 17}},
      {"9-5pm", {9, 17}},
      {"11-1pm", {11, 13}},
      {"12-2pm", {12, 14}},
      {"10-12pm", {10, 12}},
      {"7-9am", {7, 9}},
      {"9am-5", {9, 17}},
      {"1pm-3:30", {13, 15.5}},
      {"8pm-12", {20, 24}},
      {"08:00-9pm", {8, 21}},
      {"13:00-4pm", {13, 16}},
      {"2.30-4.30pm", {14.5, 16.5}},
      {"8-12 Uhr", {8, 12}},
      {"0745-0915", {7.75, 9.25}},
      {"before 10am", {0, 10}},
      {"after 14:00", {14, never}},
      {"from 9:00 to 11:00", {9, 11}},
      {"anytime", {}},
      {"Any time", {}},
      {"all day", {}},
      {"24h", {}},
      {"24/7", {}},
      {"2029-06-01 08:00-10:00", {8, 10}},
      {"2029-06-01 23:00 - 2029-06-02 01:00", {23, 25}},
      {"2029-06-01T08:00+02:00/2029-06-01T09:00+02:00", {8, 9}}};
  for (const auto& [cell, window] : cells) {
    CAPTURE(cell);
    CHECK(timed("window", cell, "6:00-7:00").read().rules.customer_windows ==
          Windows{window, {6, 7}});
  }
  CHECK(timed("window,service_time", "30-90 min,0:10", ",").read().rules.customer_windows ==
        Windows{{0.5, 1.5}, {}});
  CHECK(windows("anytime,ANYTIME", "8:00,any") == Windows{{}, {8, never}});
  CHECK_THAT(timed("window", "closed", "6:00-7:00").troubles(), CLR_CONTAINS("time windows"));
  CHECK(timed("window", "anytime", "anytime").read().rules.customer_windows.empty());
}

TEST_CASE("clock times without a colon are not taken for hours") {
  CHECK(windows("0745,0900", "1330,1500") == Windows{{7.75, 9}, {13.5, 15}});
  CHECK(timed("earliest,latest", "0745,0900", ",").read().clock_times);
  CHECK(timed("earliest (hhmm),latest (hhmm)", "900,1200", ",").read().rules.customer_windows ==
        Windows{{9, 12}, {}});
  CHECK(windows("8:00,9:00", "1330,1600") == Windows{{8, 9}, {13.5, 16}});
  CHECK_THAT(timed("earliest,latest", "8:00,9:00", "1330,1600").warnings(), CLR_CONTAINS("1330"));
  // These may be minutes.
  for (const char* cells : {"600,900", "480,720", "13:00,1600", "28800,36000"}) {
    CHECK_THAT(timed("earliest,latest", "8:00,9:00", cells).troubles(),
               CLR_CONTAINS("--time-unit"));
  }
  Tables tables = timed("earliest,latest", "830,930", "1330,1600");
  CHECK(tables.read().rules.customer_windows == Windows{{830, 930}, {1330, 1600}});
  CHECK_THAT(tables.warnings(), CLR_CONTAINS("write it with a colon"));
  tables.options.clock_times = true;
  CHECK(tables.read().rules.customer_windows == Windows{{8.5, 9.5}, {13.5, 16}});

  Tables minutes = timed("earliest,latest", "8:00,9:00", "600,900");
  minutes.options.time_unit = io::TimeUnit::minutes;
  CHECK(minutes.read().rules.customer_windows == Windows{{8, 9}, {10, 15}});
  CHECK(windows("8:00,9:00", "0,9999") == Windows{{8, 9}, {0, 9999}});
  CHECK(timed("earliest,latest", "912,967", "825,870").warnings().empty());
}

TEST_CASE("parts of a day beside clock times") {
  CHECK(windows("8:00,9:00", "0.354166667,0.75") == Windows{{8, 9}, {8.5, 18}});
  CHECK(windows("8:00,9:00", "0.5,1") == Windows{{8, 9}, {12, 24}});
  CHECK(windows("8:00,9:00", "7.5,18") == Windows{{8, 9}, {7.5, 18}});
  CHECK(windows("47000.9375,47001.0625", ",47000.5") == Windows{{22.5, 25.5}, {0, 12}});
  CHECK(windows("0.25,0.5", ",") == Windows{{0.25, 0.5}, {}});
  CHECK_THAT(timed("earliest,latest", "8:00,9:00", "0.5,").warnings(),
             CLR_CONTAINS("part of the day"));
  CHECK(timed("service_time,latest", "0.0104167,9:00", "0.0208,").read().rules.service_times ==
        Numbers{0.25, 0.5});
  CHECK(timed("service_time,latest", "0.25,9:00", ",").read().rules.service_times ==
        Numbers{0.25, 0});
  CHECK_THAT(timed("earliest,latest", "8.30,9.45", ",").warnings(), CLR_CONTAINS("decimal number"));
}

TEST_CASE("dates and zones") {
  CHECK(windows("2029-12-31 23:30,2030-01-01 00:15", ",2029-12-31T09:00:00") ==
        Windows{{23.5, 24.25}, {0, 9}});
  CHECK(windows("2028-03-01 06:00,", "2028-02-28 06:00,") == Windows{{54, never}, {6, never}});
  CHECK(windows("31.05.2029 22:00,01.06.2029 02:00", ",") == Windows{{22, 26}, {}});
  CHECK(windows("5/31/2029 10:00 PM,6/1/2029 2:00 AM", ",") == Windows{{22, 26}, {}});
  CHECK(windows("5/6/2029 8:00,5/6/2029 9:00", ",") == Windows{{8, 9}, {}});
  CHECK_THAT(timed("earliest,latest", "5/6/2029 8:00,6/6/2029 9:00", ",").troubles(),
             CLR_CONTAINS("the day or the month"));
  CHECK_THAT(timed("earliest,latest", "2029-02-28 8:00,2029-02-29 9:00", ",").troubles(),
             CLR_CONTAINS("no date 2029-02-29"));

  for (const std::string zone : {"Z", "+02:00", "-05:00", "-0330", "+01", " UTC", ".000Z"}) {
    const std::string cells = with("2029-06-01T10:00:00#,2029-06-01T11:30:00#", "#", zone);
    for (const char* headings : {"earliest,latest", "window_start,window_end"}) {
      CHECK(timed(headings, cells, ",").read().rules.customer_windows == Windows{{10, 11.5}, {}});
    }
  }
  CHECK(windows("2029-06-01T10:00+02:00,2029-06-01T09:00Z", "2029-06-01T15:30+05:30,") ==
        Windows{{10, 11}, {12, never}});
  CHECK(windows("2029-06-01T01:00Z,", "2029-06-01T01:00+02:00,") ==
        Windows{{25, never}, {23, never}});

  CHECK_THAT(timed("earliest", "2029-06-01 08:00", "2029-06-04 08:00").warnings(),
             CLR_CONTAINS("several days"));
  CHECK_THAT(timed("earliest", "2029-06-01 08:00Z", "8:00").warnings(),
             CLR_CONTAINS("on 2029-06-01 in UTC"));
  CHECK(timed("service_time,latest", "1899-12-30 00:15,2029-06-01 09:00", ",")
            .read()
            .rules.service_times == Numbers{0.25, 0});
}

TEST_CASE("a grid of times says its unit in the corner, or gets a warning") {
  const std::string grid =
      ",West,East,a,b\nWest,0,30,30,30\nEast,30,0,30,30\na,30,30,0,30\nb,30,30,30,0\n";
  Tables tables{.customers = customers_with("latest", "9:00", ""), .times = grid};
  CHECK_THAT(tables.warnings(), CLR_CONTAINS("taken for hours like the others (see --time-unit)"));
  tables.options.time_unit = io::TimeUnit::minutes;
  CHECK(tables.read().time_matrix[1] == 0.5);
  CHECK(tables.warnings().empty());
  tables.options.time_unit.reset();
  tables.times = "minutes" + grid;
  CHECK(tables.read().time_matrix[1] == 0.5);
  CHECK(tables.read().conversions.at(0) == "driving times from minutes to hours");
  CHECK_THAT(
      (Tables{.times = grid, .options = {.max_duration = 8, .clock_times = true}}.warnings()),
      CLR_CONTAINS("--time-unit"));
  CHECK(Tables{.times = grid, .options = {.max_duration = 80}}.warnings().empty());
}

TEST_CASE("a time for each unit of load is no service time") {
  CHECK_THAT(timed("service_time (min/pallet)", "2", "3").troubles(),
             CLR_CONTAINS("grows with the load"));
}

}  // namespace
}  // namespace io_test::times
