#include <clr/core/validate.hpp>

#include "helpers.hpp"

namespace io_test {
namespace {

// The rows are a, D, b, and the vertices D, a, b.
const std::string unplaced = "type,id,demand\ncustomer,a,1\ndepot,D,\ncustomer,b,2\n";
const Numbers directed{0, 3, 4, 1, 0, 2.5, 6, 5, 0};
const std::string reply = R"({"code": "Ok", "durations": [[0, 9, 9], [9, 0, 9], [9, 9, 0]],
  "distances": [[0, 1, 2.5], [3, 0, 4],
                [5, 6, 0]],
  "sources": [{"location": [1, 2]}, {"location": [3, 4]}, {"location": [5, 6]}]})";

io::ReadOptions matrix(const std::string& file) {
  return {.matrix = text(file), .vehicle_capacity = 9};
}

TEST_CASE("every form of matrix gives the same distances") {
  for (const std::string file :
       {"0,1,2.5\n3,0,4\n5,6,0\n", "0  1 2.5\n3 0 4\n5 6 0", "Kilometres\n;1;2,5\n3;;4\n5;6;\n",
        ",D,a,b\nb,6,5,0\nD,0,3,4\na,1,0,2.5\n",
        "id\td\tA\tB\nD\t-\t3\t4\na\t1\t-\t2.5\nb\t6\t5\t-", "D,a,b\nD,0,3,4\na,1,0,2.5\nb,6,5,0\n",
        "D,a,b\n0,3,4\n1,0,2.5\n6,5,0\n", "D,0,3,4\na,1,0,2.5\nb,6,5,0\n",
        "D,a,b,id\n0,3,4,D\n1,0,2.5,a\n6,5,0,b\n",
        ",z,D,a,b,note\nz,0,9,9,9,\nD,9,0,3,4,x\na,9,1,0,2.5,\nb,9,6,5,0,\n",
        "To,From,time,Distance (km)\na,D,9,3\nb,D,9,4\nD,a,9,1\nb,a,9,2.5\nD,b,9,6\na,b,9,5\n",
        "i,j,Strecke\nD,a,3\nD,b,4\na,D,1\na,b,2.5\nb,D,6\nb,a,5\n",
        "von;nach;Weg\nD;a;3\nD;b;4\na;D;1\na;b;2,5\nb;D;6\nb;a;5\n",
        ",EndNode,StartNode,road_miles\n0,a,D,3\n1,b,D,4\n2,D,a,1\n3,b,a,2.5\n4,D,b,6\n5,a,b,5\n",
        R"({"sources_to_targets": {"distances": [[0, 1, 2.5], [3, 0, 4], [5, 6, null]]}})",
        R"({"distances": [[-0.1, 1, 2.5], [3, 0, 4], [5, 6, 0]], "durations": [[-1]],
            "fallback_speed_cells": [[1, 1]]})",
        reply.c_str()}) {
    CAPTURE(file);
    CHECK(problem_of(unplaced, matrix(file)).matrix == directed);
  }
  CHECK(problem_of(unplaced, matrix("from,to,distance\na,D,1\nD,b,2\na,b,3\n")).matrix ==
        Numbers{0, 1, 2, 1, 0, 3, 2, 3, 0});
}

TEST_CASE("labels may be numbers") {
  const std::string numbered = "type,id,demand\ndepot,0,\ncustomer,1,1\ncustomer,2,2\n";
  for (const char* corner : {"", "0", "id"}) {
    CHECK(problem_of(numbered, matrix(corner + std::string(",2,1,0\n0,2,1,0\n1,1,0,1\n2,0,1,2\n")))
              .matrix == Numbers{0, 1, 2, 1, 0, 1, 2, 1, 0});
  }
}

TEST_CASE("a matrix that does not fit the sites is refused") {
  const auto why = [](const std::string& file) { return refusal(unplaced, matrix(file)); };
  CHECK_THAT(why("0,1\n1,0\n"), CLR_CONTAINS("2 rows of up to 2 cells, for 3 sites"));
  CHECK_THAT(why("0,1,2\n3,0\n5,6,0\n"),
             CLR_CONTAINS("line 2: the distance from depot D to customer b is missing"));
  CHECK_THAT(why(",D,a,c\nD,0,3,4\na,1,0,2\nb,6,5,0\n"), CLR_CONTAINS("id of customer b"));
  CHECK_THAT(why("from,to,km\na,D,1\nD,a,1\na,b,2\n"),
             CLR_CONTAINS("no distance between depot D and customer b"));
  CHECK_THAT(why("from,to,km\na,D,1\na,D,1\na,b,2\n"), CLR_CONTAINS("given twice"));
  CHECK_THAT(why(with(reply, "[5, 6, 0]", "[5, null, 0]")),
             CLR_CONTAINS("line 3: OSRM found no road from customer b to depot D"));
  CHECK_THAT(why(with(reply, "[3, 0, 4]", "[3, 0]")), CLR_CONTAINS("row 2 does not have"));
  CHECK_THAT(why(R"({"code": "TooBig", "message": "Too many"})"), CLR_CONTAINS("Too many"));
  CHECK_THAT(why("0,1,2\n"), CLR_CONTAINS("has 1 row of"));
  // One site is missing, so that with its labels the grid has the size of a bare one.
  CHECK_THAT(refusal("type,id,demand\nd,1,\nc,2,1\nc,3,1\n", matrix(",1,2\n1,0,4\n2,4,0\n")),
             CLR_CONTAINS("with its labels"));
  for (const char* file :
       {",a,b\nD,3,5\n", "3,5\n", "from,to,km\nD,a,3\nD,b,5\na,D,3\n",
        ",a,b,y,z\nD,3,5,1,1\nE,1,1,1,1\nF,1,1,1,1\nG,1,1,1,1\n", R"({"distances": [[3, 5]]})"}) {
    CHECK_THAT(why(file), CLR_CONTAINS("the distances between customers"));
  }
}

TEST_CASE("a matrix without ids is taken by position, but not silently") {
  CHECK_THAT(problem_of(unplaced, matrix("0,1,2\n3,0,4\n5,6,0\n")).warnings.at(1),
             CLR_CONTAINS("has no ids"));
}

TEST_CASE("a list of pairs with several numbers needs a choice") {
  io::ReadOptions options = matrix("u,v,Weg,Maut\na,D,1,7\nD,b,2,8\na,b,3,9\n");
  CHECK_THAT(refusal(unplaced, options), CLR_CONTAINS("\"Maut\" [columns distance=HEADING]"));
  options.columns = {{"distance", "maut"}};
  CHECK(problem_of(unplaced, options).matrix == Numbers{0, 7, 8, 7, 0, 9, 8, 9, 0});
}

TEST_CASE("a matrix is joined by whichever column has its ids") {
  const std::string grid = ",1,2,3\n1,0,7,8\n2,7,0,9\n3,8,9,0\n";
  const auto inputs = [&grid](const char* customers, const char* depots) {
    return io::Inputs{text(customers), text(depots), text(grid)};
  };
  const io::ReadOptions options{.vehicle_capacity = 9};
  const Numbers expected{0, 9, 8, 9, 0, 7, 8, 7, 0};
  for (const io::Inputs& in :
       {inputs("customer_id,demand\n2,1\n1,1\n", "warehouse_id,fixed_cost\n3,5\n"),
        inputs("id,node,demand\na,2,1\nb,1,1\n", "id,node,cost\nD,3,5\n"),
        inputs("LocationID,ClientID,demand\n2,1,1\n1,2,1\n", "LocationID,DepotID,cost\n3,1,5\n")}) {
    CHECK(io::read_problem(in, options).matrix == expected);
  }
  CHECK_THAT(refusal(inputs("Kunde,demand\n2,1\n1,1\n", "id,cost\n3,5\n"), options),
             CLR_CONTAINS("[columns id=Kunde]"));
  const io::Problem named = io::read_problem(
      {text("Kunde,demand\na,1\n"), text("Lager,cost\nD,5\n"), text(",a,D\na,0,1\nD,2,0\n")},
      options);
  CHECK(sites(named) == "D 5/0/inf | a 1");
  CHECK(named.matrix == Numbers{0, 2, 1, 0});
  CHECK(named.warnings.empty());
  // Both tables count from 1, and the matrix counts through.
  CHECK_THAT(refusal(inputs("id,demand\n1,1\n2,1\n", "id,cost\n1,5\n"), options),
             CLR_CONTAINS("more than one depot or customer 1"));
}

TEST_CASE("a depot and a customer may share a place in a matrix") {
  const io::Text towns = text("id,demand,cost\ns,1,5\na,4,6\n");
  for (const char* file :
       {",a,s\na,0,2\ns,3,0\n", "0,3\n2,0\n", R"({"distances": [[0, 3], [2, 0]]})"}) {
    CHECK(io::read_problem({towns, towns, text(file)}, {.vehicle_capacity = 9}).matrix ==
          Numbers{0, 3, 0, 3, 2, 0, 2, 0, 0, 3, 0, 3, 2, 0, 2, 0});
  }
  CHECK(io::read_problem(
            {text("id,demand\ns,1\na,4\n"), text("id,cost\na,5\n"), text(",a,s\na,0,2\ns,3,0\n")},
            {.vehicle_capacity = 9})
            .matrix == Numbers{0, 2, 0, 3, 0, 3, 0, 2, 0});
}

TEST_CASE("a reply's rows and columns are matched by their places") {
  const std::string placed =
      "type,id,lon,lat,demand,cost\nd,D,1,1,,1\nc,a,1.01,1,1,\nc,b,1.02,1,2,\n";
  const auto reply_in = [](const Indices& rows, const Indices& columns) {
    std::string file = R"({"distances": [)";
    for (const clr::Index i : rows) {
      for (const clr::Index j : columns) {
        file += clr::detail::message(j == columns[0] ? "[" : ",", directed[3 * i + j]);
      }
      file += i == rows[2] ? "]]" : "],";
    }
    for (const Indices* order : {&rows, &columns}) {
      file += order == &rows ? R"(, "sources": [)" : R"(, "destinations": [)";
      for (const clr::Index i : *order) {
        file += clr::detail::message(R"({"location": [1.0)", i, ", 1.0004]}",
                                     i == (*order)[2] ? "]" : ",");
      }
    }
    return file + '}';
  };
  Indices rows{0, 1, 2};
  do {
    Indices columns{0, 1, 2};
    do {
      CHECK(problem_of(placed, matrix(reply_in(rows, columns))).matrix == directed);
    } while (std::next_permutation(columns.begin(), columns.end()));
  } while (std::next_permutation(rows.begin(), rows.end()));
  CHECK_THAT(refusal(placed, matrix(with(reply_in(rows, {2, 0, 1}), R"(ions": [{"location": [1.02)",
                                         R"(ions": [{"location": [1.05)"))),
             CLR_CONTAINS("not among its destinations"));
  CHECK_THAT(
      refusal(placed, matrix(with(reply, "\"code", R"("fallback_speed_cells": [[0, 2]], "code)"))),
      CLR_CONTAINS("fallback_speed_cells"));
}

TEST_CASE("Valhalla's verbose reply") {
  const std::string pair = "type,id,demand\ndepot,D,\ncustomer,a,1\n";
  const std::string file = R"({"sources_to_targets": [
    [{"distance": 0, "time": 0}, {"distance": 3, "time": 180, "from_index": 0, "to_index": 1}],
    [{"distance": 4, "time": 240}, {"distance": 0, "time": 0}]],
    "sources": [[{"lat": 1, "lon": 2}, {"lat": 3, "lon": 4}]], "units": "kilometers"})";
  io::ReadOptions options = matrix(file);
  CHECK(problem_of(pair, options).matrix == Numbers{0, 3, 4, 0});
  CHECK(problem_of(pair, options).points == Points{{2, 1}, {4, 3}});
  CHECK_FALSE(problem_of(pair, options).has_times());
  options.max_duration = 500;
  CHECK(problem_of(pair, options).time_matrix == Numbers{0, 180, 240, 0});
  CHECK_THAT(refusal(pair, matrix(with(file, ": 4, \"time", ": null, \"time"))),
             CLR_CONTAINS("line 3: Valhalla found no road from customer a to depot D"));
  CHECK_THAT(refusal(pair, matrix(with(file, "from_index\": 0", "from_index\": 1"))),
             CLR_CONTAINS("from_index"));
  CHECK_THAT(refusal(pair, matrix(R"({"error_code": 171, "error": "No edges"})")),
             CLR_CONTAINS("No edges"));
}

TEST_CASE("an OSRM reply gives places, and warns of another order") {
  CHECK(problem_of(unplaced, matrix(reply)).points == Points{{3, 4}, {1, 2}, {5, 6}});
  const std::string placed = "type,id,lon,lat,demand,cost\nc,a,1,2,1,\nd,D,3,4,,1\nc,b,5,6,2,\n";
  CHECK(problem_of(placed, matrix(reply)).warnings.empty());
  CHECK_THAT(problem_of(with(placed, "5,6", "6,5"), matrix(reply)).warnings.at(0),
             CLR_CONTAINS("puts customer b"));
  CHECK(problem_of(placed, matrix(with(reply, "distances", "other"))).matrix[1] == 9);
}

TEST_CASE("Valhalla's concise reply has a distance of 0 where there is no road") {
  CHECK_THAT(refusal(unplaced, matrix(R"({"sources_to_targets": {
               "durations": [[0, 9, 9], [9, 0, 9], [9, null, 0]],
               "distances": [[0, 1, 2], [3, 0, 4], [5, 0.0, 0]]}})")),
             CLR_CONTAINS("Valhalla found no road from customer b to depot D"));
}

TEST_CASE("a leg that is inf or NA is forbidden, and every other route is allowed") {
  const auto is_allowed = [](const io::Problem& problem, const Indices& customers) {
    return io::visit_instance(problem, {}, [&](const auto& instance) {
      const std::vector<clr::Route<>> routes{{.depot = 0, .customers = customers}};
      return clr::validate(instance, clr::make_solution(instance, routes)).empty();
    });
  };
  const io::ReadOptions options{.vehicle_capacity = 9};
  const io::Text late =
      text("type,id,x,y,demand,earliest\nc,a,1,0,1,5000\nd,D,0,0,,\nc,b,2,0,2,\n");
  for (const char* word : {"inf", "Infinity", "NA", "#N/A", "nan", "\xE2\x88\x9E"}) {
    for (const char* form :
         {"0,1,?\n3,0,4\n5,6,0\n", "?,1,?\n3,?,4\n5,6,?\n", ",D,a,b\nD,0,3,4\na,1,0,?\nb,6,5,0\n",
          "from,to,cost\nD,a,3\nD,b,4\na,D,1\na,b,?\nb,D,6\nb,a,5\n"}) {
      const io::Text file = text(with(form, "?", word));
      CAPTURE(file.content());
      for (const io::Inputs& inputs :
           {io::Inputs{text(unplaced), {}, file}, io::Inputs{late, {}, {}, file}}) {
        const io::Problem problem = io::read_problem(inputs, options);
        CHECK((problem.forbids(1, 2) && !problem.forbids(2, 1)));
        CHECK((!is_allowed(problem, {0, 1}) && is_allowed(problem, {1, 0})));
        CHECK(std::any_of(problem.warnings.begin(), problem.warnings.end(), [](const auto& said) {
          return said.ends_with("no route may take; the first is from customer a to customer b");
        }));
      }
    }
  }
  const Numbers values{0, 1, clr::unlimited<double>, 1, 0, 4, clr::unlimited<double>, 4, 0};
  const io::Inputs in_memory{text(unplaced), {}, io::Table("matrix", values, 3)};
  const io::Problem problem =
      io::read_problem(in_memory, {.vehicle_capacity = 9, .max_distance = 7});
  CHECK((problem.forbids(2, 1) && problem.rules.max_distance == 7));
  CHECK(!io::matrix_instance(problem, {.trust = clr::MetricTrust::assume}).is_metric());
  CHECK_THAT(refusal(unplaced, matrix("0,1,-inf\n3,0,4\n5,6,0\n")), CLR_CONTAINS("negative"));
}

TEST_CASE("a triangle that is filled up with NA stands for both directions") {
  const io::Problem problem = problem_of(unplaced, matrix("0,NA,NA\n1,0,NA\n3,2,0\n"));
  CHECK(problem.matrix == Numbers{0, 1, 2, 1, 0, 3, 2, 3, 0});
  CHECK(problem_of(unplaced, matrix("0,1,NA\nNA,0,2\n3,NA,0\n")).forbids(0, 1));
}

TEST_CASE("the distances of a bare matrix of the wrong size are not taken for ids") {
  const std::string numbered = "type,id,demand\ndepot,1,\ncustomer,2,1\ncustomer,3,2\n";
  const auto why = [&](const char* file) { return refusal(numbered, matrix(file)); };
  CHECK_THAT(why("0,3,7,8\n3,0,5,6\n7,5,0,4\n8,6,4,0\n"),
             Catch::Matchers::EndsWith("has 4 rows of up to 4 cells, for 3 sites"));
  CHECK_THAT(why("0,4\n4,0\n"), Catch::Matchers::EndsWith("2 rows of up to 2 cells, for 3 sites"));
  // Four and five places along a road.
  CHECK_THAT(why("0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n"), CLR_CONTAINS("4 cells, for 3 sites"));
  CHECK_THAT(why("0,1,2,3,4\n1,0,1,2,3\n2,1,0,1,2\n3,2,1,0,1\n4,3,2,1,0\n"),
             CLR_CONTAINS("5 cells, for 3 sites"));
  const io::Problem labelled = problem_of(numbered, matrix("0,1,2,3\n1,0,7,8\n2,7,0,9\n3,8,9,0\n"));
  CHECK(labelled.matrix == Numbers{0, 7, 8, 7, 0, 9, 8, 9, 0});
  CHECK_THAT(labelled.warnings.back(), CLR_CONTAINS("are taken for ids"));
}

TEST_CASE("a list of all pairs is refused wherever it is cut off") {
  const std::string four = unplaced + "customer,c,1\n";
  for (const char* heading : {"from,to,distance\n", "to,from,distance\n"}) {
    std::string file = heading;
    for (const char one : std::string_view("Dabc")) {
      for (const char other : std::string_view("Dabc")) {
        if (one == other) continue;
        CAPTURE(file);
        CHECK(refusal(four, matrix(file)) != "accepted");
        file += clr::detail::message(one, ',', other, ",5\n");
      }
    }
    CHECK(refusal(four, matrix(file)) == "accepted");
  }
  const io::Problem one_exception = problem_of(
      four, matrix("from,to,distance\nD,a,1\nD,b,2\nD,c,3\na,b,4\na,c,5\nb,c,6\nb,a,7\n"));
  CHECK((one_exception.matrix[4 * 2 + 1] == 7 && one_exception.matrix[4 * 3 + 1] == 5));
  CHECK_THAT(one_exception.warnings.back(), CLR_CONTAINS("lacks 5 legs"));
}

}  // namespace
}  // namespace io_test
