// A distance matrix from a reply of OSRM's table service or Valhalla's matrix service. Needs
// nlohmann/json.
#pragma once

#include <clr/io/detail/matrices/reply_matrix.hpp>

namespace clr::io {

/// Gives `problem` the reply's distances (OSRM's are metres, Valhalla's usually kilometres), or if
/// it has none its durations in seconds. The reply must cover all sites: in the order of the
/// problem's rows, unless both have coordinates that show another. A problem without points also
/// gets those of the reply. Throws ReadError, also for a pair without a road. O(size).
inline void read_osrm_matrix(const Text& text, Problem& problem) {
  problem.matrix = detail::ReplyMatrix::read(text, {}, {}, problem).costs;
  problem.rule = {};
}

}  // namespace clr::io
