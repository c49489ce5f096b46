// What a message speaks of, so that a front end can reword it without parsing.
#pragma once

#include <clr/core/number.hpp>
#include <cstddef>

namespace clr {

/// A number in the text of an Error or a Violation, and what it stands for. The library numbers
/// everything from 0; a front end may put its user's names and units in these places.
struct Mention {
  enum class Kind {
    depot,         ///< `index` is a depot's number, which need not exist.
    customer,      ///< `index` is a customer's.
    route,         ///< `index` is a place in the solution's routes.
    vehicle_type,  ///< `index` is a place in the rules' vehicle types.
    time,          ///< `value` is a moment.
    duration,      ///< `value` is a length of time.
    quantity,      ///< `value` is any other `double`, such as a load, a distance or a cost.
  };
  Kind kind = Kind::quantity;
  Index index = no_index;
  double value = 0;
  std::size_t begin = 0;  ///< Where the number starts in the text, in bytes.
  std::size_t size = 0;   ///< How many bytes it takes there.

  friend bool operator==(const Mention&, const Mention&) = default;
};

}  // namespace clr
