#include <clr/core/validate.hpp>
#include <clr/core/with_rules.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace {

/// The text, with each mention's kind and typed value in its place.
std::string marked(std::string text, const std::vector<clr::Mention>& mentions) {
  for (auto mention = mentions.rbegin(); mention != mentions.rend(); ++mention) {
    const char kind = "DCRVTLQ"[static_cast<int>(mention->kind)];
    const double number = mention->index == clr::no_index ? mention->value : mention->index;
    text.replace(mention->begin, mention->size, clr::detail::message('<', kind, number, '>'));
  }
  return text;
}

template <class Action>
std::string marked_error(Action action) {
  try {
    action();
  } catch (const clr::Error& error) {
    return marked(error.what(), error.mentions());
  }
  return "no error";
}

test::PlaneInstance in_a_row(double second_demand) {
  return {clr::Euclidean<>({{0, 0}, {3, 4}, {6, 8}}), {{}}, {1, second_demand}, 10};
}

TEST_CASE("errors say what their numbers stand for") {
  CHECK(marked_error([] { in_a_row(-2.5); }) ==
        "customer <C1> has demand <Q-2.5>; it must be finite and not negative");
  CHECK(marked_error([] {
          clr::with_rules(in_a_row(1), {.depot_windows = {{9, 8}}});
        }) == "depot <D0> has a window that opens at <T9> and closes at <T8>");
  CHECK(marked_error([] {
          const auto negative = [](clr::Index i, clr::Index j) { return i < j ? -1.0 : 0.0; };
          return clr::Instance(negative, {{}}, {1.0}, 1).is_metric();
        }) == "the distance from depot <D0> to customer <C0> is <Q-1>; it must be from 0 to 1e150");
  CHECK(clr::InvalidInput("depot 3").mentions().empty());
}

TEST_CASE("violations say what their numbers stand for") {
  clr::Rules rules;
  rules.max_duration = 15;
  rules.customer_windows = {{}, {0, 7.5}};
  rules.vehicle_types = {{.capacity = 10}, {.capacity = 1}};
  const auto instance = clr::with_rules(in_a_row(1), rules);
  const auto found = clr::validate(instance, clr::make_solution(instance, {{0, {0, 1}, {}, 1}}));
  REQUIRE(found.size() == 3);
  CHECK(found[0].vehicle_type == 1);
  CHECK(marked(found[0].message, found[0].mentions) ==
        "route <R0> carries <Q2>, above the capacity <Q1> of vehicle type <V1>");
  CHECK(marked(found[1].message, found[1].mentions) ==
        "route <R0> has duration <L20>, above the limit of <L15>");
  CHECK(marked(found[2].message, found[2].mentions) ==
        "route <R0> reaches customer <C1> at <T10>, after its window closes at <T7.5>");
}

TEST_CASE("one error names many customers") {
  const auto naming = [](const std::vector<clr::Index>& customers) {
    return marked_error(
        [&] { clr::detail::refuse("not ", clr::detail::customers_wording(customers)); });
  };
  CHECK(naming({4}) == "not customer <C4>");
  CHECK(naming({4, 12}) == "not customers <C4> and <C12>");
  CHECK(naming({4, 12, 0}) == "not customers <C4>, <C12> and <C0>");
}

}  // namespace
