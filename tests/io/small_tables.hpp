// Reads a few small tables as one problem, and shows what came of it.
#pragma once

#include <string>

#include "helpers.hpp"

namespace io_test {

struct Tables {
  std::string customers = "id,x,y,demand\na,6,0,4\nb,6,8,5\n";
  std::string depots = "id,x,y,opening_cost\nWest,0,0,10\nEast,9,0,20\n";
  std::string vehicles{};
  std::string matrix{};
  std::string times{};
  io::ReadOptions options{};

  io::Inputs inputs() const {
    const auto source = [](const char* name, const std::string& bytes) {
      return bytes.empty() ? std::nullopt : std::optional<io::Source>(io::Text(name, bytes));
    };
    return {io::Text("customers", customers), source("depots", depots), source("matrix", matrix),
            source("times", times), source("vehicles", vehicles)};
  }

  io::ReadOptions all_options() const {
    io::ReadOptions all = options;
    if (vehicles.empty() && !all.vehicle_capacity) all.vehicle_capacity = 10;
    return all;
  }

  io::Problem read() const { return io::read_problem(inputs(), all_options()); }

  /// A line for each trouble, with its advice.
  std::string troubles() const try {
    read();
    return "none";
  } catch (const io::ReadError& error) {
    std::string lines;
    for (const auto& trouble : clr::detail::troubles_of(error)) {
      lines += trouble.text + clr::detail::advice(trouble.remedies) + '\n';
    }
    return lines;
  }

  /// A line for each.
  std::string warnings() const {
    std::string lines;
    for (const std::string& warning : read().warnings) lines += warning + '\n';
    return lines;
  }
};

/// The usual two customers, with more columns.
inline std::string customers_with(std::string_view headings, std::string_view a,
                                  std::string_view b) {
  return clr::detail::message("id,x,y,demand,", headings, "\na,6,0,4,", a, "\nb,6,8,5,", b, '\n');
}

inline std::string depots_with(std::string_view headings, std::string_view west,
                               std::string_view east) {
  return clr::detail::message("id,x,y,opening_cost,", headings, "\nWest,0,0,10,", west,
                              "\nEast,9,0,20,", east, '\n');
}

}  // namespace io_test
