#include <clr/io/van_profile.hpp>

#include "support/catch.hpp"

namespace profile_test {
namespace {

using clr::io::Tags;
using clr::io::WaySpeeds;

WaySpeeds on(std::string_view highway, Tags tags = {}) {
  tags.add("highway", highway);
  return clr::io::van_profile().speeds(tags);
}

constexpr WaySpeeds closed{0, 0};
constexpr WaySpeeds street{25, 25};

TEST_CASE("a van knows every spelling of one-way") {
  for (const char* yes : {"yes", "true", "1"}) {
    CHECK(on("residential", {{"oneway", yes}}) == WaySpeeds{25, 0});
  }
  CHECK(on("residential", {{"oneway", "-1"}}) == WaySpeeds{0, 25});
  CHECK(on("residential", {{"oneway", "reversible"}}) == closed);
  CHECK(on("residential", {{"oneway", "alternating"}}) == street);
  CHECK(on("residential", {{"junction", "roundabout"}}) == WaySpeeds{25, 0});
  CHECK(on("residential", {{"junction", "roundabout"}, {"oneway", "no"}}) == street);
  CHECK(on("residential", {{"oneway", "yes"}, {"oneway:motor_vehicle", "no"}}) == street);
  CHECK(on("residential", {{"oneway", "yes"}, {"oneway:bicycle", "no"}}) == WaySpeeds{25, 0});
  CHECK(on("residential", {{"vehicle:forward", "no"}}) == WaySpeeds{0, 25});
  CHECK(on("motorway") == WaySpeeds{90, 0});
  CHECK(on("motorway_link", {{"oneway", "-1"}}) == WaySpeeds{0, 45});
}

TEST_CASE("the most specific access tag decides") {
  for (const char* value : {"delivery", "destination", "permissive", "forestry; delivery"}) {
    CHECK(on("residential", {{"access", "no"}, {"motor_vehicle", value}}) == street);
  }
  for (const char* value : {"no", "private", "agricultural;forestry", "psv"}) {
    CHECK(on("residential", {{"access", "yes"}, {"motorcar", value}}) == closed);
  }
  CHECK(on("residential", {{"goods", "no"}}) == closed);
  CHECK(on("residential", {{"hgv", "no"}, {"access", "unknown"}}) == street);
  for (const char* highway : {"footway", "cycleway", "steps", "construction", "track", ""}) {
    CHECK(on(highway) == closed);
  }
  CHECK(on("steps", {{"access", "yes"}}) == closed);
  CHECK(on("pedestrian", {{"access", "yes"}}) == closed);
  CHECK(on("pedestrian", {{"vehicle", "delivery"}}) == WaySpeeds{10, 10});
  CHECK(on("track", {{"motorcar", "yes"}, {"maxspeed", "100"}}) == WaySpeeds{10, 10});
}

TEST_CASE("speeds come from the limit, or else the class") {
  CHECK(on("primary", {{"maxspeed", "50"}, {"maxspeed:backward", "30"}}) == WaySpeeds{40, 24});
  CHECK(on("primary", {{"maxspeed", "30 mph"}}).forward == Approx(38.624256));
  CHECK(on("primary", {{"maxspeed", "70;50"}}).forward == 40);
  CHECK(on("primary", {{"maxspeed", "DE:zone:30"}}).forward == 24);
  CHECK(on("motorway", {{"maxspeed", "160"}}).forward == 110);
  CHECK(on("motorway", {{"maxspeed", "none"}}).forward == 110);
  CHECK(on("primary", {{"maxspeed", "DE:urban"}}).forward == 40);
  CHECK(on("primary", {{"maxspeed", "RU:urban"}}).forward == 48);
  CHECK(on("primary", {{"maxspeed", "DE:rural"}}).forward == 80);
  CHECK(on("primary", {{"maxspeed:type", "IT:rural"}}).forward == 72);
  CHECK(on("primary", {{"maxspeed", "30"}, {"source:maxspeed", "DE:urban"}}).forward == 24);
  CHECK(on("primary", {{"maxspeed", "GB:zone20"}}).forward == Approx(25.7495));
  for (const char* value : {"signals", "DE:unknown", "urban", "0", "-5", "nan", "50 furlongs"}) {
    CHECK(on("primary", {{"maxspeed", value}}).forward == 65);
  }
}

TEST_CASE("a van must fit, and stops at barriers that do not open") {
  CHECK(on("residential", {{"maxheight", "2.1 m"}}) == closed);
  CHECK(on("residential", {{"maxheight", "8'6\""}}) == closed);
  CHECK(on("residential", {{"maxheight", "8'7\""}, {"maxweight", "3.5"}}) == street);
  CHECK(on("residential", {{"maxweight", "2800 kg"}}) == closed);
  const Tags low{{"highway", "residential"}, {"maxheight", "2.1"}};
  CHECK(clr::io::van_profile({.height = 2}).speeds(low) == street);

  const auto passes = clr::io::van_profile().passes;
  CHECK(passes({{"highway", "traffic_signals"}}));
  CHECK(passes({{"barrier", "lift_gate"}}));
  CHECK(passes({{"barrier", "bollard"}, {"motor_vehicle", "delivery"}}));
  CHECK(!passes({{"barrier", "bollard"}}));
  CHECK(!passes({{"barrier", "gate"}, {"access", "private"}}));
}

TEST_CASE("every limit on size counts, in every spelling") {
  for (const char* key : {"maxheight", "maxheight:physical", "maxwidth", "maxwidth:physical",
                          "width", "est_width", "maxlength"}) {
    for (const char* low : {"1.9", "1,9", "1,9 m", "1.9m", "190 cm", "6 ft", "6'", "6' 2\"",
                            "6 ft 2 in", "6′2″", "75\"", "7;1.9"}) {
      CAPTURE(key, low);
      CHECK(on("residential", {{key, low}}) == closed);
    }
    for (const char* high : {"6,5", "650cm", "21 feet", "default", "none", "0"}) {
      CAPTURE(key, high);
      CHECK(on("residential", {{key, high}}) == street);
    }
  }
  CHECK(on("residential", {{"maxheight", "260 cm"}, {"width", "2"}}) == street);
  CHECK(on("residential", {{"maxheight", "4"}, {"maxheight:physical", "2"}}) == closed);
  CHECK(on("residential", {{"maxheight:forward", "2"}}) == WaySpeeds{0, 25});
  for (const char* key : {"maxweight", "maxweightrating"}) {
    for (const char* low : {"2,8", "2.8 T", "2,800 kg", "6,000 lbs", "3 st"}) {
      CHECK(on("residential", {{key, low}}) == closed);
    }
    for (const char* high : {"3,5", "3,500 kg", "10,000 lbs"}) {
      CHECK(on("residential", {{key, high}}) == street);
    }
  }
  CHECK(on("residential", {{"maxweightrating:hgv", "2"}}) == street);
}

TEST_CASE("a node needs no barrier to be closed, and a kerb need not close it") {
  const auto passes = clr::io::van_profile().passes;
  CHECK(!passes({{"access", "no"}}));
  CHECK(!passes({{"barrier", "no"}, {"motor_vehicle", "agricultural"}}));
  CHECK(!passes({{"maxheight", "2"}}));
  CHECK(!passes({{"barrier", "gate"}, {"width", "1.5"}}));
  CHECK(passes({{"access", "no"}, {"goods", "yes"}}));
  CHECK(passes({{"amenity", "parking"}, {"access", "private"}}));
  CHECK(passes({{"barrier", "kerb"}, {"highway", "crossing"}, {"width", "1.5"}}));
  for (const char* low : {"no", "flush", "lowered"})
    CHECK(passes({{"barrier", "kerb"}, {"kerb", low}}));
  CHECK(!passes({{"barrier", "kerb"}}));
}

TEST_CASE("a van takes the ferries for cars, in their own time") {
  const clr::io::Profile van = clr::io::van_profile();
  CHECK(van.speeds({{"route", "ferry"}}) == WaySpeeds{5, 5});
  CHECK(van.speeds({{"route", "ferry"}, {"foot", "yes"}, {"motorcar", "yes"}}) == WaySpeeds{5, 5});
  CHECK(van.speeds({{"route", "shuttle_train"}, {"oneway", "yes"}}) == WaySpeeds{10, 0});
  for (const Tags::Tag& tag : {Tags::Tag{"foot", "yes"},
                               {"motor_vehicle", "no"},
                               {"access", "private"},
                               {"ferry", "footway"},
                               {"maxweight", "2"}}) {
    CHECK(van.speeds({{"route", "ferry"}, tag}) == closed);
  }
  for (const char* duration : {"90", "1:30", "01:30:00", "PT1H30M", "PT90M"}) {
    CHECK(van.hours({{"route", "ferry"}, {"duration", duration}}) == Approx(1.5));
  }
  for (const char* duration : {"", "soon", "1:", "-5", "PT1X", "2 days"}) {
    CHECK(van.hours({{"route", "ferry"}, {"duration", duration}}) == 0);
  }
}

TEST_CASE("a turn restriction holds for a van unless it names others, or excepts it") {
  using enum clr::io::TurnRule;
  const auto rule = [](Tags tags, const char* type = "restriction") {
    tags.add("type", type);
    return clr::io::van_profile().turn(tags);
  };
  CHECK(rule({{"restriction", "no_left_turn"}, {"except", "psv;bicycle"}}) == forbidden);
  CHECK(rule({{"restriction:motorcar", "only_straight_on"}}) == only);
  CHECK(rule({{"restriction", "no_entry"}}, "restriction:motor_vehicle") == forbidden);
  CHECK(rule({{"restriction", "no_u_turn"}, {"restriction:goods", "only_u_turn"}}) == only);
  CHECK(rule({{"restriction", "no_left_turn"}, {"except", "psv; motorcar"}}) == none);
  CHECK(rule({{"restriction:hgv", "no_left_turn"}}) == none);
  CHECK(rule({{"restriction", "no_left_turn"}}, "restriction:hgv") == none);
  CHECK(rule({{"restriction", "no_right_turn_on_red"}}) == none);
  CHECK(rule({{"restriction:conditional", "no_left_turn @ (07:00-09:00)"}}) == none);
}

}  // namespace
}  // namespace profile_test
