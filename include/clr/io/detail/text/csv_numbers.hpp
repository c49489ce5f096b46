// Numbers as spreadsheets show them: 1234.5, 1,234.5, 1.234,5, 1 234,5 or $1,234.50.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/text/fields.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace clr::detail {

/// Decides from a whole table whether "1,234" and "1.234" are near one or above a thousand.
class CsvNumbers {
 public:
  /// `decimal` is '.' or ',' if the caller knows.
  CsvNumbers(char separator, std::optional<char> decimal)
      : separator_(separator), decimal_(decimal) {
    if (decimal && decimal != '.' && decimal != ',') {
      throw InvalidInput("the decimal mark must be a point or a comma");
    }
  }

  /// Takes note of a cell that can be read in one way only.
  void learn(std::string_view cell) {
    if (is_digits(cell) || (seen_point_ && to_number(cell))) return;
    const std::string text = bare(cell);
    const bool point = parse(text, '.').has_value();
    const bool comma = parse(text, ',').has_value();
    seen_point_ = seen_point_ || (point && !comma);
    seen_comma_ = seen_comma_ || (comma && !point);
    if (point != comma && is_money(cell)) money_decimal_ = point ? '.' : ',';
  }

  /// Whether the cell is like "1.234" or "1,234".
  static bool has_two_readings(std::string_view cell) {
    const std::string text = bare(cell);
    return text.find_first_of(".,") != std::string::npos && parse(text, '.') && parse(text, ',');
  }

  /// Whether the cell has a currency sign.
  static bool is_money(std::string_view cell) {
    return std::any_of(currency_signs.begin(), currency_signs.end(),
                       [cell](std::string_view sign) { return cell.find(sign) != cell.npos; });
  }

  /// `small` says that the value cannot be in the thousands.
  double read(std::string_view cell, NumberKind kind, const FileField& field,
              const FilePlace& place, bool small = false) const {
    if (is_digits(cell) || decimal_.value_or(likely_decimal('.')) == '.') {
      // Most cells need no more than this.
      if (const auto value = to_number(cell)) return place.checked(value, cell, kind, field);
    }
    const std::string text = bare(cell);
    if (decimal_ && !small) return place.checked(parse(text, *decimal_), cell, kind, field);
    const auto point = parse(text, '.');
    const auto comma = parse(text, ',');
    const std::size_t at = text.find_first_of(".,");
    if (!point || !comma || at == std::string::npos) {
      return place.checked(point ? point : comma, cell, kind, field);
    }
    char mark = is_money(cell) ? decimal_of_money(cell, text[at]) : likely_decimal(text[at]);
    if (small) mark = text[at];
    if (mark == 0) {
      place.ask("decimal", field.name(), " is ", in_quotes(cell), ", which may mean ", *point,
                " or ", *comma);
    }
    return place.checked(mark == '.' ? point : comma, cell, kind, field);
  }

 private:
  static constexpr std::string_view euro = "\xE2\x82\xAC";
  static constexpr std::string_view degree = "\xC2\xB0";
  /// With the pound and the yen.
  static constexpr std::array<std::string_view, 4> currency_signs{"$", euro, "\xC2\xA3",
                                                                  "\xC2\xA5"};

  static bool is_digits(std::string_view cell) {
    return std::all_of(cell.begin(), cell.end(), is_digit);
  }

  /// The decimal mark, or 0 if nothing shows what the `mark` in a cell means.
  char likely_decimal(char mark) const {
    if (seen_point_ != seen_comma_) return seen_point_ ? '.' : ',';
    // Spreadsheets separate by semicolons where the comma is the decimal mark.
    const char usual = separator_ == ';' ? ',' : '.';
    return !seen_point_ && mark == usual ? mark : '\0';
  }

  /// The same for a sum of money. That seldom has three decimals, and is often formatted apart from
  /// the rest of its table, so only other sums can show that `mark` is the decimal one.
  char decimal_of_money(std::string_view cell, char mark) const {
    if (money_decimal_ != 0 && seen_point_ != seen_comma_) return money_decimal_;
    const char other = mark == '.' ? ',' : '.';
    if (mark == '.' ? seen_point_ : seen_comma_) return money_decimal_ == other ? other : '\0';
    const bool customary = mark == '.' ? cell.ends_with(euro) : cell.find(euro) == cell.npos;
    return customary || seen_point_ || seen_comma_ ? other : '\0';
  }

  /// Without a currency or degree sign, and with typographic characters made plain.
  static std::string bare(std::string_view cell) {
    std::string text(cell);
    const auto replace = [&text](std::string_view from, std::string_view to) {
      for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
        text.replace(at, from.size(), to);
      }
    };
    // A spreadsheet marks a number that is stored as text with a leading apostrophe.
    if (text.starts_with('\'')) text.erase(0, 1);
    constexpr std::size_t longest = 400;
    if (text.size() > longest) return {};
    if (std::all_of(text.begin(), text.end(), [](char c) { return c > '$' && c <= '~'; })) {
      return text;
    }
    replace(no_break_space, " ");
    replace(narrow_space, " ");
    replace("\xE2\x80\x89", " ");  // Thin space.
    replace("\xE2\x80\x99", "'");  // Right quote.
    replace("\xE2\x88\x92", "-");  // Minus sign.
    std::string_view number = text;
    const bool negative = number.starts_with('-');
    number.remove_prefix(negative ? 1 : 0);
    const auto strip = [&number](std::string_view sign) {
      if (number.starts_with(sign)) number = trim(number.substr(sign.size()));
      if (number.ends_with(sign)) number = trim(number.substr(0, number.size() - sign.size()));
    };
    std::for_each(currency_signs.begin(), currency_signs.end(), strip);
    strip(degree);
    return message(negative ? "-" : "", number);
  }

  /// The value if `decimal` is the decimal mark and any other mark parts groups of three digits.
  static std::optional<double> parse(std::string_view text, char decimal) {
    std::string plain;
    std::size_t digits = 0;  // Since the start or the last mark.
    bool grouped = false;
    std::size_t i = 0;
    for (; i < text.size() && text[i] != decimal; ++i) {
      const char c = text[i];
      if (c != '.' && c != ',' && c != ' ' && c != '\'') {
        digits += is_digit(c) ? 1 : 0;
        if (grouped && !is_digit(c)) return std::nullopt;
        plain += c;
        continue;
      }
      const bool first_group = digits >= 1 && digits <= 3 && text[i - digits] != '0';
      if (grouped ? digits != 3 : !first_group) return std::nullopt;
      grouped = true;
      digits = 0;
    }
    if (grouped && digits != 3) return std::nullopt;
    if (i < text.size()) plain.append(1, '.').append(text.substr(i + 1));
    return to_number(plain);
  }

  char separator_;
  std::optional<char> decimal_;
  bool seen_point_ = false;
  bool seen_comma_ = false;
  char money_decimal_ = 0;
};

}  // namespace clr::detail
