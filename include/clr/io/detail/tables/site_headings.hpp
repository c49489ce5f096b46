// The headings of a table of depots and customers.
#pragma once

#include <array>
#include <clr/io/detail/tables/headings.hpp>

namespace clr::detail {

/// Tables that are read by these must keep their meaning, so new spellings go into the word rules.
inline constexpr std::array known_site_headings{
    KnownHeading{Role::type, 0, "TYPE"},
    KnownHeading{Role::type, 1, "KIND ROLE NODETYPE SITETYPE LOCATIONTYPE"},
    KnownHeading{Role::id, 0, "ID"},
    KnownHeading{Role::id, 1, "CUSTOMERID CLIENTID DEPOTID SITEID NODEID LOCATIONID"},
    KnownHeading{Role::id, 2, "NAME CUSTOMERNAME DEPOTNAME"},
    KnownHeading{Role::id, 3, "CUSTOMER CLIENT DEPOT WAREHOUSE"},
    KnownHeading{Role::id, 4, "SITE LABEL"},
    KnownHeading{Role::must_open, 0, "MUSTOPEN MUSTSTAYOPEN"},
    KnownHeading{Role::x, 0, "X XCOORD XCOORDINATE COORDX EASTING"},
    KnownHeading{Role::y, 0, "Y YCOORD YCOORDINATE COORDY NORTHING"},
    KnownHeading{Role::longitude, 0, "LONGITUDE LON LNG LONG"},
    KnownHeading{Role::latitude, 0, "LATITUDE LAT"},
    KnownHeading{Role::demand, 0, "DEMAND DEMANDS"},
    KnownHeading{Role::demand, 1, "QUANTITY QTY LOAD WEIGHT VOLUME"},
    KnownHeading{Role::opening_cost, 0, "OPENINGCOST OPENINGCOSTS OPENCOST"},
    KnownHeading{Role::opening_cost, 1, "FIXEDCOST SETUPCOST DEPOTCOST"},
    KnownHeading{Role::opening_cost, 2, "COST COSTS"},
    KnownHeading{Role::capacity, 0, "CAPACITY DEPOTCAPACITY"},
    KnownHeading{Role::route_cost, 0, "ROUTECOST VEHICLECOST"},
    KnownHeading{Role::max_routes, 0, "MAXROUTES MAXVEHICLES VEHICLES"},
    KnownHeading{Role::vehicle_capacity, 0, "VEHICLECAPACITY TRUCKCAPACITY"},
    KnownHeading{Role::service_time, 0, "SERVICETIME SERVICETIMES SERVICEDURATION"},
    KnownHeading{Role::earliest, 0, "EARLIEST READYTIME TWSTART TWEARLY"},
    KnownHeading{Role::latest, 0, "LATEST DUETIME TWEND TWLATE"},
    KnownHeading{Role::unit_cost, 0, "UNITCOST"},
    KnownHeading{Role::prize, 0, "PRIZE PRIZES"},
    KnownHeading{Role::one_of, 0, "ONEOF"},
    KnownHeading{Role::node, 0, "NODE"},
};

namespace site_words {
inline constexpr std::string_view cost = "COST COSTS RENT LEASE CAPEX";
inline constexpr std::string_view depot = "DEPOT DEPOTS WAREHOUSE WAREHOUSES HUB HUBS DC";
inline constexpr std::string_view vehicle = "VEHICLE VEHICLES TRUCK TRUCKS VAN VANS";
inline constexpr std::string_view site =
    "CUSTOMER CUST CLIENT DEPOT WAREHOUSE FACILITY SITE STORE SHOP PLANT HUB DC CANDIDATE "
    "LOCATION PLACE CITY TOWN STOP";
/// What may stand beside the word that makes a heading a time.
inline constexpr std::string_view time =
    "TIME TIMES TW WINDOW ARRIVAL DELIVERY START DATE AVG AVERAGE EST IN OF PER CUSTOMER STOP HH "
    "MM "
    "H HR HRS HOUR HOURS MIN MINS MINUTE MINUTES S SEC SECS SECOND SECONDS";
}  // namespace site_words

inline constexpr std::array site_word_rules{
    WordRule{.role = Role::service_time,
             .any = "SERVICE SERVICING UNLOAD UNLOADING DWELL DURATION",
             .also = "SERVICE SERVICING UNLOAD UNLOADING DWELL STOP VISIT",
             .only = site_words::time},
    WordRule{.role = Role::service_time,
             .any = "STOP HANDLING VISIT",
             .also = "TIME MIN MINS MINUTES",
             .only = site_words::time},
    WordRule{.role = Role::window,
             .any = "WINDOW WINDOWS TIMEWINDOW TW SLOT HOURS",
             .only = "TIME DELIVERY OPENING BUSINESS"},
    WordRule{.role = Role::earliest, .any = "EARLIEST READY OPENS", .only = site_words::time},
    WordRule{.role = Role::latest, .any = "LATEST DUE DEADLINE CLOSES", .only = site_words::time},
    WordRule{.role = Role::latest,
             .any = "END TO UNTIL CLOSE CLOSING LATE",
             .also = "TIME TW WINDOW",
             .only = site_words::time},
    WordRule{.role = Role::earliest,
             .any = "START FROM BEGIN OPEN OPENING EARLY",
             .also = "TIME TW WINDOW",
             .only = site_words::time},
    WordRule{Role::vehicle_capacity, "CAPACITY CAP PAYLOAD", site_words::vehicle},
    WordRule{Role::route_cost, "ROUTE TRIP VEHICLE TRUCK VAN", site_words::cost,
             "KM MILE DISTANCE HOUR UNIT"},
    WordRule{.role = Role::max_routes,
             .any = "VEHICLES TRUCKS VANS ROUTES",
             .only = "MAX MAXIMUM NUMBER NUM NO N OF AVAILABLE COUNT"},
    WordRule{
        .role = Role::max_routes, .any = site_words::vehicle, .also = "COUNT LIMIT", .only = "MAX"},
    // Only to recognise it: such a column is never taken, or dropped, without the caller's word.
    WordRule{Role::unit_cost, "UNIT VARIABLE VAR HANDLING KG TON TONNE PALLET ITEM",
             site_words::cost},
    WordRule{Role::opening_cost, site_words::cost, "",
             "TRANSPORT SHIPPING DELIVERY KM MILE DISTANCE HOUR CENTER CENTRE CODE ID DATE YEARS "
             "CLOSING CLOSE CLOSURE SHUTDOWN SHUT EXIT TERMINATION PENALTY PENALTIES SHORTAGE LATE "
             "OVERTIME"},
    WordRule{Role::capacity, "CAPACITY CAP THROUGHPUT", "", "MIN MINIMUM USED COST UTILIZATION"},
    WordRule{Role::must_open, "MUST FORCE FORCED", "OPEN"},
    WordRule{Role::prize, "PRIZE"},
    WordRule{Role::demand, "DEMAND DEMANDS", "", "ID NO DATE TIME POINT"},
    WordRule{.role = Role::demand,
             .any = "QUANTITY QTY LOAD WEIGHT VOLUME PALLETS UNITS KG",
             .never = "ID DATE TIME COST PRICE",
             .rank = 1},
    WordRule{Role::coordinates,
             "COORDINATES COORDINATE COORDS LATLON LATLNG LATLONG LONLAT LNGLAT "
             "LAT LATITUDE GPS GEO LOCATION POSITION"},
    WordRule{Role::latitude, "LAT LATITUDE"},
    WordRule{Role::longitude, "LON LNG LONG LONGITUDE"},
    WordRule{Role::x, "X EASTING"},
    WordRule{Role::y, "Y NORTHING"},
    WordRule{.role = Role::id, .any = "ID CODE NO NR NUMBER", .also = site_words::site},
    WordRule{.role = Role::id, .any = "NAME", .also = site_words::site, .rank = 1},
    WordRule{.role = Role::id, .any = "ID", .rank = 2},
    WordRule{.role = Role::id, .any = site_words::site, .only = "NAME", .rank = 3},
};

inline constexpr Vocabulary site_vocabulary{known_site_headings, site_word_rules};

/// Numbers under these headings name, place or rank a site: they are neither a load nor a cost.
inline constexpr std::string_view words_of_no_amount =
    "ID INDEX UNNAMED CODE ZIP ZIPCODE POSTAL POSTCODE PLZ PHONE TEL TELEPHONE MOBILE FAX DATE Z "
    "ELEVATION ALTITUDE REGION ZONE GROUP CLUSTER RANK PRIORITY DISTRICT STREET ADDRESS HOUSE "
    "FLOOR SEQUENCE SEQ REF REFERENCE";

/// Nor are numbers under these a depot's cost, though some may be a demand.
inline constexpr std::string_view words_of_no_cost =
    "NO NR NUMBER YEAR POPULATION POP AREA EXISTING TIME CLOSING CLOSE CLOSURE SHUTDOWN EXIT "
    "TERMINATION PENALTY PENALTIES SHORTAGE";

constexpr bool is_for_depots(Role role) {
  using enum Role;
  return role == opening_cost || role == capacity || role == route_cost || role == max_routes ||
         role == must_open || role == unit_cost;
}

constexpr bool is_for_customers(Role role) {
  return role == Role::demand || role == Role::prize || role == Role::one_of;
}

}  // namespace clr::detail
