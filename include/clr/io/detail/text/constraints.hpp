// Recognises, in the name of a key or column, a constraint that the library does not model.
#pragma once

#include <clr/io/detail/text/words.hpp>
#include <string>
#include <string_view>

namespace clr::detail {

/// A name in upper case without spaces, punctuation or a unit in brackets: "Demand (kg)" and
/// "demand" are both "DEMAND".
inline std::string plain_name(std::string_view name) {
  std::string plain;
  name = trim(name);
  for (const char c : upper_case(name.substr(0, name.find_first_of("([", 1)))) {
    if (is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80) plain += c;
  }
  for (std::size_t at = 0; (at = plain.find(no_break_space, at)) != std::string::npos;) {
    plain.erase(at, no_break_space.size());
  }
  return plain;
}

/// The constraint that a key or column of this name states, or an empty text.
inline std::string_view unmodelled_constraint(std::string_view name) {
  const std::string plain = plain_name(name);
  const auto has = [&plain](std::initializer_list<std::string_view> parts) {
    return std::any_of(parts.begin(), parts.end(),
                       [&](auto part) { return plain.find(part) != std::string::npos; });
  };
  if (has({"WINDOW",      "READYTIME",   "DUETIME",       "DUEDATE",     "EARLIEST", "DEADLINE",
           "RELEASETIME", "OPENINGHOUR", "OPENINGTIME",   "CLOSINGTIME", "OPENTIME", "CLOSETIME",
           "STARTTIME",   "ENDTIME",     "TIMEFROM",      "TIMESLOT",    "VRPTW",    "PDPTW",
           "TSPTW",       "TWSTART",     "TWEND",         "TWEARLY",     "TWLATE",   "TWOPEN",
           "TWCLOSE",     "TWFROM",      "LATESTARRIVAL", "LATESTTIME"}) ||
      is_one_of(plain, {"TW", "TWTO", "TIMETO", "READY", "DUE", "LATEST", "OPENS", "CLOSES"})) {
    return "time windows";
  }
  if (has({"SERVICETIME", "SERVICEDURATION", "SERVICEMIN"})) return "service times";
  if (has({"DURATION", "MAXDISTANCE", "MAXLENGTH", "MAXTIME", "MAXROUTELENGTH", "MAXROUTETIME",
           "DISTANCELIMIT", "TIMELIMIT", "SHIFTLENGTH", "DCVRP"})) {
    return "a route duration or length limit";
  }
  if (has({"PICKUP", "BACKHAUL", "VRPB", "VRPSPD", "VRPMPD", "PDTSP"})) return "pickups";
  if (has({"VEHICLETYPE", "FLEET", "SKILL", "ALLOWEDCLIENTS", "ALLOWEDVEHICLES", "HFVRP", "HVRP",
           "CAPACITYSECTION", "FIXEDCOSTSECTION", "UNITDISTANCECOST"})) {
    return "a mixed fleet";
  }
  if (has({"PRIZE", "MUTUALLYEXCLUSIVE"})) return "optional customers";
  if (has({"RELOAD"})) return "several trips for each vehicle";
  if (has({"FIXEDEDGES", "EDGEDATA"})) return "fixed or forbidden edges";
  if (has({"PRECEDENCE"}) || plain == "SOP") return "an order among the visits";
  if (plain == "OVRP") return "routes that do not return";
  return {};
}

}  // namespace clr::detail
