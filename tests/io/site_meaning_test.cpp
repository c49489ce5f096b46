#include <clr/io/geojson.hpp>
#include <clr/io/svg.hpp>

#include "small_tables.hpp"

namespace io_test::site_meaning {
namespace {

Tables one_table(std::string table) { return {.customers = std::move(table), .depots = ""}; }

TEST_CASE("a pair of times is not passed over") {
  for (const std::string pair : {"drop_start,drop_end", "von,bis", "a1,a2"}) {
    const std::string roles = "--column earliest=" + with(pair, ",", " --column latest=");
    CHECK_THAT(Tables{customers_with(pair, "8:00,9:00", "1 pm,2 pm")}.troubles(),
               CLR_CONTAINS(roles));
  }
  CHECK_THAT(Tables{customers_with("close,open", "17,8", "12,9")}.troubles(),
             CLR_CONTAINS("earliest=open --column latest=close"));
  CHECK_THAT(Tables{customers_with("Zeiten", "8:00-9:00", "")}.troubles(),
             CLR_CONTAINS("--column window=Zeiten"));
  CHECK_THAT(Tables{customers_with("window,from2,to2", "8:00-9:00,14:00,15:00", ",,")}.troubles(),
             CLR_CONTAINS("several time windows"));
  CHECK(Tables{customers_with("created_at,updated_at", "2029-01-01 8:00,2029-01-02 9:00", ",")}
            .troubles() == "none");
  CHECK_THAT(Tables{customers_with("deliver_by", "9:00", "")}.warnings(),
             CLR_CONTAINS("--column latest=deliver_by"));
}

TEST_CASE("columns that would change the answer are refused until they are ignored") {
  for (const auto& [heading, cell] :
       std::vector<std::pair<std::string, std::string>>{{"depot", "East"},
                                                        {"Assigned warehouse", "East"},
                                                        {"depot_id", "East"},
                                                        {"served_by", "East"},
                                                        {"Ships from", "East"},
                                                        {"allowed_depots", "East;West"},
                                                        {"Visit frequency", "3"},
                                                        {"visits_per_week", "2"},
                                                        {"Delivery days", "Mon Thu"},
                                                        {"break_minutes", "30"},
                                                        {"release", "4"}}) {
    CAPTURE(heading);
    Tables tables{customers_with(heading, cell, cell)};
    CHECK_THAT(tables.troubles(), CLR_CONTAINS("line 2: the column \"" + heading + '"'));
    tables.options.ignore_columns = {heading};
    CHECK(tables.warnings().empty());
  }
  CHECK_THAT(Tables{"name,depot_id,x,y,demand\na,East,6,0,4\nb,East,6,8,5\n"}.troubles(),
             CLR_CONTAINS("ties customers"));
  for (const std::string heading :
       {"max_load", "maxWeight", "MAXVOLUME", "max_pallets", "supply"}) {
    CHECK_THAT(Tables{.depots = depots_with(heading, "3", "30")}.troubles(),
               CLR_CONTAINS("--column capacity=" + heading));
  }
  CHECK_THAT(Tables{.depots = depots_with("max_trips", "3", "3")}.troubles(),
             CLR_CONTAINS("several trips"));
  CHECK_THAT(Tables{.depots = depots_with("max_duration", "8", "8")}.troubles(),
             CLR_CONTAINS("--max-duration 8"));
  CHECK_THAT(Tables{customers_with("duration", "8", "9")}.troubles(),
             CLR_CONTAINS("--column service_time=duration"));

  for (const char* heading : {"current_depot", "nearest_depot", "km_to_depot", "frequency"}) {
    CHECK_THAT(Tables{customers_with(heading, "1", "1")}.warnings(), CLR_CONTAINS("ignored"));
  }
  CHECK_THAT(Tables{.depots = depots_with("max_stops", "3", "3")}.troubles(),
             CLR_CONTAINS("number of stops"));
  CHECK(Tables{customers_with("city", "East", "West")}.troubles() == "none");
  CHECK(Tables{customers_with("depot", "D", "D"), "id,x,y,cost\nD,0,0,1\n"}.troubles() == "none");
}

TEST_CASE("no is not a group") {
  const auto groups = [](const char* a, const char* b) {
    return Tables{customers_with("one_of", a, b)}.read().rules.groups;
  };
  for (const char* none : {"no", "No", "N", "FALSE", "0", "0.0"}) {
    CHECK(groups(none, none).empty());
    CHECK(groups(none, "lockers") == Indices{clr::no_index, 0});
  }
  CHECK(groups("0", "1") == Indices{0, 1});
  CHECK(groups("N", "S") == Indices{0, 1});
}

TEST_CASE("stops without a demand count 1, unless a column could be it") {
  for (const char* table :
       {"id,x,y\na,6,0\n", "id,x,y,Postcode,Phone,Address\na,6,0,4711,555123,12 High St\n"}) {
    CHECK(Tables{table}.read().demands == Numbers{1});
    CHECK_THAT(Tables{table}.warnings(), CLR_CONTAINS("counts 1"));
  }
  CHECK_THAT(Tables{"id,x,y,zip,Colli\na,6,0,4711,3\n"}.troubles(),
             CLR_CONTAINS("--column demand=Colli"));
  CHECK_THAT(Tables{"id,x,y,Order\na,6,0,3 kg\n"}.troubles(),
             CLR_CONTAINS("--column demand=Order"));
  CHECK_THAT(Tables{"id,x,y,Colli,population\na,6,0,3,4\n"}.troubles(),
             CLR_CONTAINS("demand=HEADING"));
}

TEST_CASE("the ways to tell a depot from a customer") {
  const auto table = [](const std::string& heading, const std::string& depot,
                        const std::string& customer) {
    return one_table("id,x,y,demand," + heading + "\na,6,0,4," + customer + "\nD,0,0,," + depot +
                     '\n');
  };
  for (const Tables& tables :
       {table("type", "warehouse", "store"), table("Format", "Plant", "Shop"),
        table("is_depot", "True", "False"), table("Depot?", "x", ""), table("isCustomer", "0", "1"),
        table("type", "false", "true"), table("type", "1", "0")}) {
    CAPTURE(tables.customers);
    CHECK(sites(tables.read()) == "D@0,0 0/0/inf | a@6,0 4");
  }
  CHECK(Tables{.depots = depots_with("type", "store", "store")}.read().depot_count() == 2);

  for (const std::string name : {"Depot", "DEPOT 1", "Main warehouse"}) {
    const Tables tables = one_table("name,x,y,demand\n" + name + ",0,0,0\nHome Depot,6,0,4\n");
    CHECK(sites(tables.read()) == name + "@0,0 0/0/inf | Home Depot@6,0 4");
    CHECK_THAT(tables.warnings(), CLR_CONTAINS("first row"));
  }
  CHECK(
      one_table("id,name,x,y\n0,Depot A,0,0\n1,Depot B,1,1\n2,Kiosk,6,0\n").read().depot_count() ==
      2);
  CHECK_THAT(one_table("name,x,y,demand\nHome Depot,6,0,4\nKiosk,1,1,1\n").troubles(),
             CLR_CONTAINS("does not apply to a depot"));
}

TEST_CASE("a name is kept beside an id, and may repeat") {
  for (const std::string id : {"id", "OUTLET_ID", "Ref", "No"}) {
    const io::Problem problem =
        Tables{id + ",Name,x,y,demand\n7,Kiosk,6,0,4\n8,Kiosk,6,8,5\n"}.read();
    CHECK(problem.customer_ids[1] == "8");
    CHECK(problem.site_name(3) == "Kiosk");
    CHECK(problem.site_name(0).empty());
    CHECK(problem.warnings.empty());
  }
  CHECK(Tables{"OUTLET_ID,Name,x,y,demand\n7,Kiosk,6,0,4\n8,Bar,6,8,5\n"}.read().customer_ids[1] ==
        "Bar");
  CHECK_THAT(Tables{"customer_id,order_no,x,y,demand\n7,1,6,0,4\n7,2,6,8,5\n"}.troubles(),
             CLR_CONTAINS("--column id=order_no"));

  const io::Problem problem = Tables{"id,name,lat,lon,demand\n7,Café,50,8,4\n",
                                     "id,name,lat,lon,cost\n1,Old <mill>,50,9,0\n"}
                                  .read();
  const auto solution =
      clr::make_solution(io::great_circle_instance(problem), {{.customers = {0}}});
  std::ostringstream stops;
  std::ostringstream maps;
  io::write_csv_stops(stops, problem, solution);
  io::write_svg(maps, problem, solution);
  io::write_geojson(maps, problem, solution);
  CHECK_THAT(stops.str(), CLR_CONTAINS(",\"Café\"\n"));
  CHECK(io::read_solution(text(stops.str()), problem).routes.at(0).customers == Indices{0});
  CHECK_THAT(maps.str(), CLR_CONTAINS(">Old &lt;mill&gt;</text>"));
  CHECK_THAT(maps.str(), CLR_CONTAINS(R"("id": "7", "name": "Café")"));
}

TEST_CASE("a table of stops needs no rows for its depots") {
  const io::Problem problem = Tables{"store_id,x,y,demand\n1,6,0,4\n"}.read();
  CHECK(io::read_solution(text("route,depot,type,id\n1,East,customer,1\n"), problem)
            .routes.at(0)
            .depot == 1);
}

TEST_CASE("places that are unlikely get a warning") {
  const std::string towns =
      "type,id,lat,lon,demand,cost\nd,D,48.14,11.58,,1\nc,a,48.37,10.89,1,\nc,b,47.86,12.12,1,\nc,"
      "c,49.01,12.09,1,\n";
  CHECK(one_table(towns + "c,Hamburg,53.55,9.99,1,\n").warnings().empty());
  CHECK_THAT(one_table(towns + "c,e,11.43,48.76,1,\n").warnings(),
             CLR_CONTAINS("customer e (its coordinates seem swapped)"));
  CHECK_THAT(one_table(towns + "d,E,0,0,,1\n").warnings(), CLR_CONTAINS("depot E (at 0, 0)"));
  CHECK_THAT(one_table(towns + "c,e,-48.2,11.5,1,\n").warnings(),
             CLR_CONTAINS("far from the other sites: customer e"));

  Tables plane = one_table(with(towns, "lat,lon", "y,x"));
  CHECK_THAT(plane.warnings(), CLR_CONTAINS("--column longitude=x --column latitude=y"));
  plane.options.columns = {{"x", "x"}};
  CHECK(plane.warnings().empty());
  CHECK(one_table(with(towns, "lat,lon", "y,x") + "c,e,1.25,3.75,1,\nc,f,2.25,90.75,1,\n")
            .warnings()
            .empty());
}

TEST_CASE("one message names the troubles of all tables") {
  const Tables tables{"id,x,y,Weight,Volume,pickup,depot\na,6,0,4,4,1,East\n",
                      "id,x,y,Miete,max_load\nWest,0,0,10,5\nEast,9,0,20,5\n",
                      "name,capacity,range,Cost\nvan,9,50,2\ncar,lots,50,2\n"};
  const std::string troubles = tables.troubles();
  CHECK(std::count(troubles.begin(), troubles.end(), '\n') == 8);
  for (const char* part :
       {"opening_cost=Miete", "capacity=max_load", "demand=Weight", "pickups", "ties customers",
        "--max-distance 50", "distance_cost=Cost", "\"lots\""}) {
    CHECK_THAT(troubles, CLR_CONTAINS(part));
  }

  std::string rows = "id,x,y,demand\n";
  for (int i = 0; i < 100; ++i) rows += clr::detail::message(i, ",0,0,many\n");
  const std::string few = Tables{rows}.troubles();
  CHECK(std::count(few.begin(), few.end(), '\n') == 5);
  const std::string once = Tables{with(rows, "many", "\"1,500\"")}.troubles();
  CHECK(std::count(once.begin(), once.end(), '\n') == 1);
}

}  // namespace
}  // namespace io_test::site_meaning
