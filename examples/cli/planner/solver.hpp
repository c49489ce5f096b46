// The one door to the algorithms.
#pragma once

#include <clr/core/execution.hpp>
#include <clr/core/solution.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "model.hpp"

namespace planner {

using Routes = std::vector<clr::Route<>>;

/// An instance, whatever its metric.
class Solver {
 public:
  Solver() = default;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  virtual ~Solver() = default;

  /// A feasible solution with its certificate, from `start` if there is one. It passes over
  /// `options.initial` and `options.threads`. Throws as the library does.
  virtual clr::Solution<> run(const SolveOptions& options, const std::optional<Routes>& start,
                              const clr::Execution& execution) const = 0;
  /// From now on, exactly so many depots are open.
  virtual void fix_depot_count(clr::Index count) = 0;

  virtual bool is_symmetric() const = 0;
  virtual bool is_metric() const = 0;
};

/// On the distances that the model calls for. Throws InvalidInput.
std::unique_ptr<Solver> solver_of(const Model& model, const clr::InstanceOptions& options);

/// The same, if the options suit the model.
std::unique_ptr<Solver> make_solver(const Model& model, const SolveOptions& options);

}  // namespace planner
