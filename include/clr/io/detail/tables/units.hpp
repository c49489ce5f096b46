// The units that a heading can state: "demand (t)", "Cost per 100 km", "Annual rent (k€)".
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/tables/headings.hpp>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clr::detail {

enum class Dimension { mass, volume, pieces, distance, area, time, period };

struct Unit {
  Dimension dimension;
  std::string_view name;
  double size;  ///< In kilograms, litres, metres, seconds or days; 1 where none is converted.
  std::string_view spellings;
};

inline constexpr double kilograms_in_pound = 0.45359237;

/// A spelling may be two words of the heading, as "M3" and "CUFT" are.
inline constexpr std::array known_units{
    Unit{Dimension::mass, "g", 1e-3, "G GRAM GRAMS GRAMME GRAMMES"},
    Unit{Dimension::mass, "kg", 1, "KG KGS KILO KILOS KILOGRAM KILOGRAMS KILOGRAMME KILOGRAMMES"},
    Unit{Dimension::mass, "t", 1000, "T MT TONNE TONNES TONNEN TONNAGE METRICTON METRICTONS"},
    Unit{Dimension::mass, "ton", 1000, "TON TONS"},
    Unit{Dimension::mass, "short ton", 2000 * kilograms_in_pound, "SHORTTON SHORTTONS USTONS"},
    Unit{Dimension::mass, "long ton", 2240 * kilograms_in_pound, "LONGTON LONGTONS"},
    Unit{Dimension::mass, "lb", kilograms_in_pound, "LB LBS POUND POUNDS"},
    Unit{Dimension::mass, "oz", kilograms_in_pound / 16, "OZ OUNCE OUNCES"},
    Unit{Dimension::volume, "ml", 1e-3, "ML CM3 CCM"},
    Unit{Dimension::volume, "l", 1, "L LTR LTRS LITRE LITRES LITER LITERS DM3"},
    Unit{Dimension::volume, "hl", 100, "HL HECTOLITRES HECTOLITERS"},
    Unit{Dimension::volume, "m3", 1000,
         "M3 CBM KL CUBICM CUBICMETRE CUBICMETRES CUBICMETER CUBICMETERS"},
    Unit{Dimension::volume, "ft3", 28.316846592, "FT3 CFT CUFT CBF CUBICFT CUBICFOOT CUBICFEET"},
    Unit{Dimension::volume, "yd3", 764.554857984, "YD3 CUYD CUBICYARD CUBICYARDS"},
    Unit{Dimension::volume, "gal", 3.785411784, "GAL GALS GALLON GALLONS"},
    Unit{Dimension::pieces, "pallets", 1, "PALLET PALLETS PALETTEN PLT"},
    Unit{Dimension::pieces, "boxes", 1, "BOX BOXES CARTON CARTONS"},
    Unit{Dimension::pieces, "cases", 1, "CASES"},
    Unit{Dimension::pieces, "crates", 1, "CRATE CRATES"},
    Unit{Dimension::pieces, "parcels", 1, "PARCEL PARCELS PACKAGE PACKAGES"},
    Unit{Dimension::pieces, "cages", 1, "CAGE CAGES"},
    Unit{Dimension::pieces, "pieces", 1, "PIECE PIECES PCS"},
    Unit{Dimension::distance, "m", 1, "M METRE METRES METER METERS"},
    Unit{Dimension::distance, "km", 1000, "KM KMS KILOMETRE KILOMETRES KILOMETER KILOMETERS"},
    Unit{Dimension::distance, "mi", 1609.344, "MI MILE MILES"},
    Unit{Dimension::distance, "ft", 0.3048, "FT FOOT FEET"},
    Unit{Dimension::area, "m2", 1, "M2 SQM QM SQUAREMETRE SQUAREMETER"},
    Unit{Dimension::area, "ft2", 1, "FT2 SQFT SQUAREFOOT SQUAREFEET"},
    Unit{Dimension::time, "second", 1, "S SEC SECS SECOND SECONDS"},
    Unit{Dimension::time, "minute", 60, "MIN MINS MINUTE MINUTES"},
    Unit{Dimension::time, "hour", 3600, "H HR HRS HOUR HOURS HOURLY"},
    Unit{Dimension::period, "day", 1, "DAY DAILY DIEM"},
    Unit{Dimension::period, "week", 7, "WEEK WEEKLY WK WOCHE"},
    Unit{Dimension::period, "month", 365.0 / 12, "MONTH MONTHLY MO MTH PCM MONAT"},
    Unit{Dimension::period, "quarter", 365.0 / 4, "QUARTER QUARTERLY"},
    Unit{Dimension::period, "year", 365, "YEAR YEARLY YR ANNUAL ANNUALLY ANNUM PA JAHR"},
};

/// So many of a unit, as the "100 km" of "per 100 km". False if there is none.
struct StatedUnit {
  const Unit* unit = nullptr;
  double count = 1;

  explicit operator bool() const { return unit != nullptr; }
  friend bool operator==(const StatedUnit&, const StatedUnit&) = default;
  Dimension dimension() const { return unit->dimension; }
  bool is(std::string_view name) const { return unit != nullptr && unit->name == name; }
  std::string name() const {
    return count == 1 ? std::string(unit->name) : message(count, ' ', unit->name);
  }

  /// Those who weigh in pounds mean 2000 of them by a ton.
  double size_beside(const StatedUnit& other) const {
    return count * (is("ton") && other.is("lb") ? 2000 * kilograms_in_pound : unit->size);
  }
};

/// The unit with this spelling in capitals, if any.
inline StatedUnit unit_spelled(std::string_view word) {
  for (const Unit& unit : known_units) {
    if (is_listed(word, unit.spellings)) return {&unit};
  }
  return {};
}

constexpr std::string_view name_of(io::TimeUnit unit) {
  constexpr std::array<std::string_view, 3> names{"seconds", "minutes", "hours"};
  return names[static_cast<std::size_t>(unit)];
}

inline double converted(double time, io::TimeUnit from, io::TimeUnit to) {
  return from == to ? time : time * io::seconds_in(from) / io::seconds_in(to);
}

inline std::optional<io::TimeUnit> as_time_unit(StatedUnit stated) {
  if (stated.is("second")) return io::TimeUnit::seconds;
  if (stated.is("minute")) return io::TimeUnit::minutes;
  return stated.is("hour") ? std::optional(io::TimeUnit::hours) : std::nullopt;
}

/// What a heading says of the money in its column.
struct StatedMoney {
  std::string currency{};  ///< May be empty.
  double multiple = 1;     ///< 1000 for "k€", and 0.01 for cents.
  bool is_stated() const { return !currency.empty() || multiple != 1; }
};

class HeadingUnits {
 public:
  explicit HeadingUnits(std::string_view heading) {
    const HeadingWords words(heading);
    const std::vector<std::string>& tokens = words.tokens();
    bool per = false;
    double count = 1;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      const std::string& token = tokens[i];
      const std::string next = i + 1 < tokens.size() ? tokens[i + 1] : "";
      StatedUnit found = next.empty() ? StatedUnit{} : unit_spelled(token + next);
      i += found ? 1 : 0;
      // A single letter is a unit only where nothing but a period can follow.
      if (!found && (token.size() > 1 || next.empty() || is_per(next))) found = unit_spelled(token);
      if (found) (per ? rates_ : amounts_).push_back({found.unit, count});
      if (!per) note_money(token);
      per = per || is_per(token);
      count = count_in(token);
    }
  }

  /// What the cells count: the "kg" of "kg per day". The last one wins, as in "min time (h)".
  StatedUnit amount(std::initializer_list<Dimension> dimensions) const {
    return last_of(amounts_, dimensions);
  }
  /// What the cells are given for: the "km" of "cost per km".
  StatedUnit per(std::initializer_list<Dimension> dimensions) const {
    return last_of(rates_, dimensions);
  }
  /// The same in a column that is known to hold a rate, so that "km cost" will do.
  StatedUnit rate(std::initializer_list<Dimension> dimensions) const {
    const StatedUnit stated = per(dimensions);
    return stated ? stated : amount(dimensions);
  }

  StatedUnit load() const {
    return amount({Dimension::mass, Dimension::volume, Dimension::pieces});
  }
  StatedUnit distance() const { return amount({Dimension::distance}); }
  std::optional<io::TimeUnit> time_unit() const { return as_time_unit(rate({Dimension::time})); }
  StatedUnit period() const {
    const StatedUnit stated = rate({Dimension::period});
    return stated ? stated : per({Dimension::time});
  }

  StatedMoney money() const {
    StatedMoney money = money_;
    // Alone, these letters may be anything.
    if (!money.currency.empty()) money.multiple *= prefix_;
    return money;
  }

 private:
  static bool is_per(std::string_view token) { return is_listed(token, "PER / PRO"); }

  static double count_in(std::string_view token) {
    if (is_listed(token, "000 1000 THOUSAND THOUSANDS")) return 1000;
    if (token == "100") return 100;
    return token == "10" ? 10 : 1;
  }

  static StatedUnit last_of(const std::vector<StatedUnit>& stated,
                            std::initializer_list<Dimension> dimensions) {
    StatedUnit last;
    for (const StatedUnit& one : stated) {
      if (std::count(dimensions.begin(), dimensions.end(), one.dimension()) > 0) last = one;
    }
    return last;
  }

  void note_money(std::string_view token) {
    constexpr std::string_view currencies =
        "EUR USD GBP CHF JPY CNY INR CAD AUD NZD BRL MXN SEK NOK DKK PLN CZK ZAR $ YEN";
    if (token.size() == 4 && is_listed(token.substr(1), currencies)) {
      note_money_word(token[0] == 'T' ? "K" : token.substr(0, 1));  // As in "TEUR" and "MUSD".
      token.remove_prefix(1);
    }
    if (is_listed(token, "EURO EUROS")) token = "EUR";
    if (is_listed(token, currencies)) money_.currency = token;
    note_money_word(token);
  }

  void note_money_word(std::string_view token) {
    if (token == "K") prefix_ = 1e3;
    if (is_listed(token, "M MM MN")) prefix_ = 1e6;
    if (count_in(token) == 1e3 || token == "TSD") money_.multiple = 1e3;
    if (is_listed(token, "MILLION MILLIONS MIO")) money_.multiple = 1e6;
    if (is_listed(token, "CENT CENTS CT PENCE")) money_.multiple = 0.01;
  }

  std::vector<StatedUnit> amounts_;
  std::vector<StatedUnit> rates_;
  StatedMoney money_;
  double prefix_ = 1;
};

}  // namespace clr::detail
