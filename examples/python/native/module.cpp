// clrp._native: the program's library, call for call. clrp/_native.pyi declares what is here.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <memory>
#include <sstream>

#include "../../cli/planner/planner.hpp"
#include "run.hpp"
#include "tables.hpp"
#include "values.hpp"

namespace clrp {
namespace {

using planner::DepotCount;
using planner::DepotStudy;
using planner::Input;
using planner::Options;
using planner::OutputFormat;

void translate(std::exception_ptr thrown) {
  const auto raise = [](const char* type, const std::exception& error) {
    const py::object kind = py::module_::import("clrp._errors").attr(type);
    PyErr_SetObject(kind.ptr(), text(planner::explain(error)).ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const clr::InvalidInput& error) {
    raise("InvalidInput", error);
  } catch (const clr::Infeasible& error) {
    raise("Infeasible", error);
  } catch (const clr::NoSolution& error) {
    raise("NoSolution", error);
  } catch (const clr::Cancelled& error) {
    PyErr_SetString(PyExc_KeyboardInterrupt, error.what());
  }
}

Input input_of(std::string name, clr::io::Table table) {
  return {std::move(name), {}, std::make_shared<const clr::io::Table>(std::move(table))};
}

void set_input(Options& options, const std::string& name, const Input& input) {
  if (name == "customers") {
    options.problem.sites = input;
    return;
  }
  const planner::Option& option = planner::option_named(name);
  if (!option.input) throw py::type_error(name + " must be the path of a file");
  option.input(options) = input;
}

planner::SolveOptions after(double seconds, const Options& options) {
  planner::SolveOptions rest = options.solve;
  if (rest.time_limit) rest.time_limit = std::max(0.0, *rest.time_limit - seconds);
  return rest;
}

OutputFormat format_named(const std::string& name) {
  std::string names;
  for (const auto& [known, format] : planner::output_formats()) {
    if (known == name) return format;
    names += (names.empty() ? "" : ", ") + known;
  }
  throw clr::InvalidInput("there is no format \"" + name + "\"; there are " + names);
}

void write(std::ostream& out, OutputFormat format, const Model& model, const Result& result) {
  planner::require_writable(format, model);
  planner::write(out, format, model, result.solution);
}

/// Gives a result or a study its two ways out.
template <class Answer>
py::class_<Answer> writable(py::module_& module, const char* name) {
  const auto text_of = [](const Answer& answer, const Model& model, const std::string& format) {
    std::ostringstream out;
    write(out, format_named(format), model, answer);
    return text(out.str());
  };
  const auto save = [](const Answer& answer, const Model& model, const std::string& path,
                       const std::optional<std::string>& named, const std::vector<Input>& inputs) {
    const OutputFormat format =
        named ? format_named(*named) : planner::format_of(path, model).value_or(OutputFormat::json);
    planner::OutputFile(path, inputs).write([&](std::ostream& out) {
      write(out, format, model, answer);
    });
  };
  return py::class_<Answer>(module, name)
      .def("text", text_of)
      .def("save", save)
      .def("warnings", [](const Answer& answer) { return texts(answer.warnings); });
}

void define_problem(py::module_& module) {
  const py::class_<Input> input(module, "Input");
  module.def("file", [](const std::string& path) { return Input{path}; });
  module.def("content", [](const std::string& name, std::string bytes) {
    return Input{name, std::make_shared<const std::string>(std::move(bytes))};
  });
  module.def("table", [](const std::string& name, const std::vector<std::string>& headings,
                         const py::list& columns, const py::function& plain) {
    return input_of(name, table_of(name, headings, columns, plain));
  });
  module.def("grid", [](const std::string& name, py::handle values) {
    return input_of(name, grid_of(name, values));
  });

  module.def("known_options", [] {
    py::list all;
    for (const auto* list : {&planner::problem_options(), &planner::solve_options()}) {
      for (const planner::Option& option : *list) {
        all.append(py::make_tuple(option.name, option.value, option.group, option.help,
                                  option.repeats, static_cast<bool>(option.input)));
      }
    }
    return all;
  });
  py::class_<Options>(module, "Options")
      .def(py::init<>())
      .def("set", &planner::set_option)
      .def("set_input", &set_input);

  py::class_<Model>(module, "Model")
      .def("sites", &sites_of)
      .def("ids", &ids_of)
      .def("count",
           [](const Model& model, bool depots) {
             return depots ? model.problem.depot_count() : model.problem.customer_count();
           })
      .def("warnings", [](const Model& model) { return texts(model.problem.warnings); })
      .def("columns", [](const Model& model) {
        py::list all;
        for (const auto& [table, role, heading] : model.problem.columns) {
          all.append(texts({table, role, heading}));
        }
        return all;
      });
  module.attr("max_matrix_rows") = clr::io::max_matrix_rows;
}

void define_answers(py::module_& module) {
  writable<Result>(module, "Result")
      .def("cost", [](const Result& result) { return result.solution.cost(); })
      .def("cost_parts",
           [](const Result& result) {
             const clr::CostParts<>& parts = result.solution.parts;
             return std::tuple(parts.opening, parts.fixed, parts.travel, parts.handling,
                               parts.prizes);
           })
      .def("open_depots", [](const Result& result) { return result.solution.open_depots; })
      .def("left_out",
           [](const Result& result, const Model& model) {
             return clr::detail::left_out_of(model.problem, result.solution);
           })
      .def("routes", &routes_of)
      .def("lower_bound", [](const Result& result) { return result.solution.lower_bound; })
      .def("guarantee", [](const Result& result) { return result.solution.guarantee; })
      .def("why_no_ratio", [](const Result& result) { return text(result.why_no_ratio); })
      .def("gap", [](const Result& result) { return planner::proven_gap(result.solution); })
      .def("is_optimal", [](const Result& result) { return planner::is_optimal(result.solution); })
      .def("summary", [](const Result& result, const Model& model) {
        return text(planner::summary(model, result));
      });
  writable<DepotStudy>(module, "Study")
      .def("results",
           [](const DepotStudy& study) {
             py::dict results;
             for (const DepotCount& count : study.counts) {
               if (!count.solution) continue;
               const char* why = count.solution->guarantee ? "" : "a study proves no ratio here";
               results[py::int_(count.depots)] = Result{*count.solution, why};
             }
             return results;
           })
      .def("cheapest", [](const DepotStudy& study) { return study.cheapest().depots; })
      .def("summary", [](const DepotStudy& study, const Model& model) {
        return text(planner::depot_table(model, study));
      });
}

void define_runs(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> unlocked;
  const auto load = [](Run& run, const Options& options) {
    return planner::load(options.problem, run.execution(options.solve.threads));
  };
  const auto solve = [](Run& run, const Model& model, const Options& options, double spent) {
    return planner::solve(model, after(spent, options), run.execution(options.solve.threads));
  };
  const auto study = [](Run& run, const Model& model, const Options& options, double spent) {
    return planner::study_depots(model, after(spent, options),
                                 run.execution(options.solve.threads));
  };
  py::class_<Run>(module, "Run")
      .def(py::init<>())
      .def("stop", &Run::stop)
      .def("latest", &Run::latest)
      .def("load", load, unlocked)
      .def("solve", solve, unlocked)
      .def("study", study, unlocked);
}

}  // namespace
}  // namespace clrp

PYBIND11_MODULE(_native, module) {
  pybind11::register_local_exception_translator(clrp::translate);
  clrp::define_problem(module);
  clrp::define_answers(module);
  clrp::define_runs(module);
}
