// The instance that several examples solve: 36 customers on a grid, with a depot near each corner.
#pragma once

#include <clr/core/instance.hpp>
#include <clr/metric/euclidean.hpp>
#include <vector>

inline clr::Instance<clr::Euclidean<>> town() {
  std::vector<clr::Point> points{{5, 5}, {45, 5}, {5, 45}, {45, 45}};
  std::vector<double> demands;
  for (int row = 0; row < 6; ++row) {
    for (int column = 0; column < 6; ++column) {
      points.push_back({10.0 * column, 10.0 * row});
      demands.push_back(1 + (row + 2 * column) % 4);
    }
  }
  return {clr::Euclidean<>(points), {{60}, {70}, {80}, {90}}, demands, 15};
}
