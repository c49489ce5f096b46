// Visits the values of a JSON text one by one, with their lines, and builds no tree.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/fields.hpp>
#include <cstddef>
#include <functional>
#include <iterator>
#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace clr::detail {

/// A value, or the start of an object or array, and the way to it from the root.
struct JsonValue : FilePlace {
  enum class Type { null, boolean, number, string, array, object };
  struct Step {
    bool in_array = false;
    std::string key{};      ///< In an object.
    std::size_t index = 0;  ///< In an array.
  };

  std::vector<Step> path{};
  Type type = Type::null;
  std::optional<double> value{};  ///< Of a number.
  std::string text{};             ///< Of anything else, and of an integer too long for a double.

  std::string spelling() const { return value && text.empty() ? message(*value) : text; }

  /// The number, which may be in quotes, if it is of its kind.
  double as(NumberKind kind, const FileField& field) const {
    if (value && number_fault(*value, kind) == nullptr) return *value + 0.0;
    return number(spelling(), kind, field);
  }

  void expect(Type expected, std::string_view what) const {
    if (type != expected)
      fail(what, expected == Type::array ? " must be a list" : " must be an object");
  }
};

/// nlohmann/json's event interface.
class JsonWalker {
 public:
  using Visit = std::function<void(const JsonValue&)>;

  /// Calls `visit` for everything inside the root, which must be an object. Throws ReadError.
  static void walk(const io::Text& text, const Visit& visit) {
    JsonWalker walker(text, visit);
    const char* end = walker.read_ + text.content().size();
    nlohmann::json::sax_parse(Tracker{walker.read_, &walker.read_}, Tracker{end, &walker.read_},
                              &walker, nlohmann::json::input_format_t::json, true, true);
  }

  bool null() { return word(Type::null, "null"); }
  bool boolean(bool value) { return word(Type::boolean, value ? "true" : "false"); }
  bool string(const std::string& text) { return word(Type::string, text); }
  bool number_integer(std::int64_t value) { return integer(value); }
  bool number_unsigned(std::uint64_t value) { return integer(value); }
  bool number_float(double value, const std::string& text) {
    const bool whole = text.find_first_of(".eE") == std::string::npos;
    return number(value, whole ? std::string_view(text) : std::string_view());
  }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Type::object, "{...}"); }
  bool start_array(std::size_t /*size*/) { return open(Type::array, "[...]"); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(const std::string& name) {
    if (!keys_.back().insert(name).second) {
      locate();
      at_.fail("the key ", in_quotes(name), " is given twice");
    }
    at_.path.back().key = name;
    return true;
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const std::exception& error) {
    // The library's text starts with its own error code and position.
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    locate();
    at_.fail("this is not valid JSON: ", excerpt(cause.substr(0, cause.find("; last read")), 120));
  }

 private:
  using Type = JsonValue::Type;

  /// A pointer that tells how far the parser has read, which the events do not.
  struct Tracker {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char* at;
    const char** last_read;

    reference operator*() const { return *at; }
    Tracker& operator++() {
      *last_read = at++;
      return *this;
    }
    bool operator==(const Tracker&) const = default;
  };

  JsonWalker(const io::Text& text, const Visit& visit)
      : visit_(&visit), read_(text.content().data()), counted_(read_), at_{{text.name(), 1}} {}

  void locate() {
    at_.line += static_cast<std::size_t>(std::count(counted_, read_, '\n'));
    counted_ = read_;
  }

  void emit(Type type, std::optional<double> value, std::string_view text) {
    locate();
    at_.type = type;
    at_.value = value;
    at_.text = text;
    if (at_.path.empty()) return at_.expect(Type::object, "the JSON text");
    (*visit_)(at_);
  }

  bool step() {
    if (!at_.path.empty()) ++at_.path.back().index;
    return true;
  }

  bool word(Type type, std::string_view text) {
    emit(type, std::nullopt, text);
    return step();
  }

  bool number(double value, std::string_view digits) {
    emit(Type::number, value, digits);
    return step();
  }

  template <class Integer>
  bool integer(Integer value) {
    const auto real = static_cast<double>(value);
    return number(real, std::abs(real) < 1e15 ? std::string() : std::to_string(value));
  }

  bool open(Type type, std::string_view text) {
    constexpr std::size_t deepest = 64;
    emit(type, std::nullopt, text);
    if (at_.path.size() == deepest) at_.fail("the JSON is nested more than ", deepest, " deep");
    at_.path.push_back({.in_array = type == Type::array});
    keys_.emplace_back();
    return true;
  }

  bool close() {
    at_.path.pop_back();
    keys_.pop_back();
    return step();
  }

  const Visit* visit_;
  const char* read_;
  const char* counted_;
  JsonValue at_;
  std::vector<std::set<std::string>> keys_;
};

}  // namespace clr::detail
