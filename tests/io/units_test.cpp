#include "small_tables.hpp"

namespace io_test::units {
namespace {

Tables with_loads(const std::string& demand, const std::string& capacity,
                  const std::string& value) {
  return {.customers = with(Tables{}.customers, "demand", demand),
          .vehicles = "name," + capacity + "\nvan," + value + '\n'};
}

TEST_CASE("capacities are brought to the unit of the demand") {
  const auto capacity = [](const char* demand, const char* heading, const char* value) {
    const io::Problem problem = with_loads(demand, heading, value).read();
    CHECK(problem.demands == Numbers{4, 5});
    CHECK(problem.vehicle_capacity == problem.rules.vehicle_types.at(0).capacity);
    return problem.vehicle_capacity;
  };
  for (const char* tonnes : {"demand (t)", "Demand [tonnes]", "demand_t", "Weight in metric tons",
                             "demandtonnes", "Demand (t/day)", "Demand (1000 kg)"}) {
    CAPTURE(tonnes);
    CHECK(capacity(tonnes, "capacity (kg)", "7000") == 7);
  }
  CHECK(capacity("demandKg", "Payload t", "3.5") == 3500);
  CHECK(capacity("Volume (m³)", "capacity_litres", "8000") == 8);
  CHECK(capacity("Volume (l)", "Capacity m3", "2") == 2000);
  CHECK(capacity("Volume (cu ft)", "Capacity (cubic yards)", "1") == Approx(27));
  CHECK(capacity("Weight (lbs)", "Capacity (tons)", "3") == Approx(6000));
  CHECK(capacity("Weight (kg)", "Capacity (tons)", "3") == 3000);
  CHECK(capacity("Weight (kg)", "Capacity (t)", "unlimited") == clr::unlimited<double>);

  Tables tables = with_loads("demand (t)", "capacity (kg)", "7000");
  tables.depots = depots_with("capacity (kg),unit_cost (per kg)", "9000,0.5", ",0");
  const io::Problem problem = tables.read();
  CHECK(problem.depots[0].capacity == 9);
  CHECK(problem.rules.unit_costs == Numbers{500, 0});
  CHECK(problem.conversions.at(0) == "\"capacity (kg)\" from kg to t");
  CHECK(problem.warnings.empty());
  CHECK(io::read_csv(text("type,x,y,demand (t),vehicle_capacity (kg)\nd,0,0,,6000\nc,1,1,2,\n"))
            .vehicle_capacity == 6);
}

TEST_CASE("a column may give the unit of the loads") {
  const Tables tables{.customers = customers_with("UoM", "t", "t"),
                      .vehicles = "capacity,unit\n8000,kg\n"};
  CHECK(tables.read().vehicle_capacity == 8);
  CHECK(tables.warnings().empty());
  CHECK_THAT(Tables{customers_with("unit", "t", "kg")}.troubles(), CLR_CONTAINS("several units"));
}

TEST_CASE("loads that cannot be converted are refused or doubted") {
  CHECK_THAT(with_loads("demand (kg)", "capacity (m3)", "9").troubles(),
             CLR_CONTAINS("counts in m3, but \"demand (kg)\" of customers in kg"));
  CHECK_THAT(with_loads("Pallets", "Payload kg", "9").troubles(), CLR_CONTAINS("in pallets"));
  CHECK_THAT(with_loads("demand (boxes)", "capacity (crates)", "9").warnings(),
             CLR_CONTAINS("the same"));
  CHECK_THAT(with_loads("demand (t)", "capacity", "9").warnings(),
             CLR_CONTAINS("only one of them"));
  CHECK_THAT(with_loads("demand (kg)", "capacity (tons)", "9").warnings(), CLR_CONTAINS("1000 kg"));
  CHECK(with_loads("demand (kg)", "capacity_kg", "9").warnings().empty());
  Tables unsaid = with_loads("demand", "capacity (kg)", "9");
  unsaid.depots = depots_with("capacity (t)", "1", "1");
  CHECK_THAT(unsaid.troubles(), CLR_CONTAINS("add its unit to the heading \"demand\""));
  CHECK_THAT(with_loads("demand (g)", "capacity (t)", "1e99").troubles(),
             CLR_CONTAINS("too extreme"));
}

TEST_CASE("a cost for distance is brought to the unit of the distances") {
  const auto cost = [](Tables tables, const std::string& heading) {
    tables.vehicles = "name,capacity," + heading + "\nvan,10,50\n";
    return tables.read().rules.vehicle_types.at(0).distance_cost;
  };
  const Tables globe{.customers = "id,lat,lon,demand\na,50,8,1\n",
                     .depots = "id,lat,lon,cost\nD,50,9,1\n"};
  CHECK(cost(globe, "Cost per km") == 50);
  for (const char* heading :
       {"Cost per 100 km", "cost_per_100km", "Cost (€/100 km)", "distance_cost (per 100 km)"}) {
    CHECK(cost(globe, heading) == 0.5);
    CHECK(cost({}, heading) == 0.5);
  }
  CHECK(cost(globe, "Cost per mile") == Approx(50 / 1.609344));

  Tables measured = globe;
  for (const char* metres : {"from,to,distance (m)\nD,a,7\n", "metres,D,a\nD,0,7\na,7,0\n",
                             R"({"distances": [[0, 7], [7, 0]]})"}) {
    measured.matrix = metres;
    measured.options.distance_scale.reset();
    CHECK(cost(measured, "Cost per km") == 0.05);
    // The caller has converted them.
    measured.options.distance_scale = 0.001;
    CHECK(cost(measured, "Cost per km") == 50);
    CHECK(cost(measured, "Cost per 100 km") == 0.5);
  }
  measured.options.distance_scale.reset();
  measured.matrix = R"({"units": "miles", "sources_to_targets": {"distances": [[0, 7], [7, 0]]}})";
  CHECK(cost(measured, "Cost per km") == Approx(50 * 1.609344));

  CHECK_THAT((Tables{.vehicles = "capacity,Cost per mile\n10,2\n"}.warnings()),
             CLR_CONTAINS("taken to be in mi"));
}

TEST_CASE("coordinates of both tables get one unit") {
  const Tables tables{.customers = "id,x (m),y (m),demand\na,6000,500,1\n",
                      .depots = "id,x_km,y_km,cost\nD,1,2,1\n"};
  CHECK(tables.read().points == Points{{1, 2}, {6, 0.5}});
}

TEST_CASE("periods that differ get a warning") {
  const auto warnings = [](const char* demand, const char* cost) {
    const Tables tables{with(Tables{}.customers, "demand", demand),
                        with(Tables{}.depots, "opening_cost", cost)};
    CHECK(tables.read().depots[0].opening_cost == 10);
    return tables.warnings();
  };
  for (const char* yearly :
       {"Rent per year", "annual_fixed_cost", "Fixed cost (€/yr)", "Rent p.a."}) {
    CHECK_THAT(warnings("Daily demand", yearly), CLR_CONTAINS("is per year, but \"Daily demand\""));
    CHECK_THAT(warnings("demand", yearly), CLR_CONTAINS("is per year, but the routes"));
    CHECK(warnings("Annual demand", yearly).empty());
  }
  CHECK_THAT(warnings("Demand per week", "Cost per day"), CLR_CONTAINS("is per week"));
  CHECK(warnings("demand", "Cost per day").empty());
  CHECK_THAT((Tables{.depots = depots_with("Monthly capacity", "9", "9")}.warnings()),
             CLR_CONTAINS("per month"));
}

TEST_CASE("money in thousands, in cents and in two currencies") {
  Tables tables{.depots = with(Tables{}.depots, "opening_cost", "Rent (k€)")};
  CHECK(tables.read().depots[0].opening_cost == 10);
  CHECK_THAT(tables.warnings(), CLR_CONTAINS("in thousands"));
  tables.vehicles = "capacity,Fixed cost (EUR),distance_cost (cents)\n10,70,40\n";
  CHECK(tables.read().depots[0].opening_cost == 10'000);
  CHECK(tables.read().rules.vehicle_types == std::vector<clr::VehicleType>{{10, 70, 0.4}});
  CHECK(tables.warnings().empty());
  tables.vehicles = with(tables.vehicles, "EUR", "$");
  CHECK_THAT(tables.warnings(), CLR_CONTAINS("added as they stand"));
}

TEST_CASE("a sum of money does not lose its thousands") {
  const auto rent = [](char separator, const std::string& x, const std::string& one,
                       const std::string& two = "5") {
    return Tables{.depots =
                      with("id|x|y|rent\nA|" + x + "|0|\"" + one + "\"\nB|0|0|\"" + two + "\"\n",
                           "|", {&separator, 1})};
  };
  for (const char separator : {',', ';', '\t'}) {
    CHECK(rent(separator, "1", "14.500 €").read().depots[0].opening_cost == 14'500);
    CHECK(rent(separator, "1", "$8,000").read().depots[0].opening_cost == 8000);
    CHECK(rent(separator, "1.5", "£8,000").read().depots[0].opening_cost == 8000);
    CHECK(rent(separator, "1", "$1.125", "$0.75").read().depots[0].opening_cost == 1.125);
    CHECK_THAT(rent(separator, "1.5", "14.500 €").troubles(), CLR_CONTAINS("--decimal"));
    CHECK_THAT(rent(separator, "1", "$8.000").troubles(), CLR_CONTAINS("--decimal"));
  }
  CHECK_THAT(rent(';', "1,5", "$8,000").troubles(), CLR_CONTAINS("--decimal"));
  CHECK_THAT(rent('\t', "1.5", "14.500").warnings(), CLR_CONTAINS("read as 14.5 (see --decimal)"));
  CHECK(rent('\t', "1", "14.500", "0.250").warnings().empty());
}

TEST_CASE("other costs are not taken for the opening cost") {
  for (const char* heading : {"Closing cost", "closingcost", "Lease exit cost", "penaltyCosts"}) {
    CHECK(Tables{.depots = with(Tables{}.depots, "opening_cost", heading)}
              .read()
              .depots[0]
              .opening_cost == 0);
    const Tables both{.depots = with(depots_with(heading, "3", "3"), "opening_cost", "fixedCosts")};
    CHECK(both.read().depots[0].opening_cost == 10);
    CHECK_THAT(both.warnings(), CLR_CONTAINS(heading));
  }
  for (const char* heading : {"Rent per m²", "Cost (€/kg)", "cost (per km)"}) {
    CHECK_THAT(Tables{.depots = with(Tables{}.depots, "opening_cost", heading)}.troubles(),
               CLR_CONTAINS("cannot be the opening_cost"));
  }
  CHECK_THAT(Tables{.vehicles = "capacity,Variable cost per hour\n9,2\n"}.troubles(),
             CLR_CONTAINS("cannot be the distance_cost"));
}

}  // namespace
}  // namespace io_test::units
