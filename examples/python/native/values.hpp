// The library's texts, sites and routes as Python's values.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <clr/io/detail/writers/journey.hpp>
#include <string>
#include <vector>

#include "../../cli/planner/solve.hpp"

namespace clrp {

namespace py = pybind11;
using planner::Model;
using planner::Result;

/// A message may quote a file's name, or an id that is cut short, and so need not be UTF-8.
inline py::str text(std::string_view bytes) {
  PyObject* const decoded = PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

inline py::list texts(const std::vector<std::string>& all) {
  py::list list;
  for (const std::string& one : all) list.append(text(one));
  return list;
}

/// Whether each is a depot, its place among its kind, and its coordinates, in the order in
/// which a matrix without ids has them.
inline py::list sites_of(const Model& model) {
  const clr::io::Problem& problem = model.problem;
  py::list sites(problem.vertex_count());
  for (clr::Index i = 0; i < problem.vertex_count(); ++i) {
    const bool depot = i < problem.depot_count();
    const clr::Point at = problem.points.empty() ? clr::Point{NAN, NAN} : problem.points[i];
    sites[problem.place_in_file(i)] =
        py::make_tuple(depot, depot ? i : i - problem.depot_count(), at.x, at.y);
  }
  return sites;
}

/// For each route, the members of clrp.Route that follow its ids.
inline py::list routes_of(const Result& result, const Model& model) {
  const clr::io::Problem& problem = model.problem;
  const clr::detail::Odometer length(problem);
  const clr::detail::Timetable timetable(problem);
  py::list routes;
  for (const clr::Route<>& route : result.solution.routes) {
    py::dict facts(py::arg("depot_position") = route.depot,
                   py::arg("customer_positions") = route.customers,
                   py::arg("deliveries") = route.deliveries,
                   py::arg("load") = clr::detail::load_of(problem, route),
                   py::arg("distance") = length(route));
    if (!problem.rules.vehicle_types.empty()) {
      facts["vehicle"] = text(clr::detail::vehicle_name(problem, route.vehicle_type));
    }
    if (const auto journey = timetable(route)) {
      facts["departure"] = journey->departure;
      facts["arrivals"] = journey->arrivals;
      facts["duration"] = journey->duration;
      facts["driving_time"] = journey->driving_time;
      if (clr::detail::follows_streets(problem)) facts["kilometres"] = journey->distance;
    }
    routes.append(facts);
  }
  return routes;
}

inline py::list ids_of(const Model& model, bool depots) {
  const clr::io::Labels& ids = depots ? model.problem.depot_ids : model.problem.customer_ids;
  py::list list(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) list[i] = text(ids[i]);
  return list;
}

}  // namespace clrp
