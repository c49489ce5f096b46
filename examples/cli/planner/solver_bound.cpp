#include "engines.hpp"

namespace clr::detail::routing::bound {
template void prove<>(const Model&, const Goal&, Budget&, Findings&);
template double climb_edges_shortly<>(const Model&, double, const std::stop_token&);
}  // namespace clr::detail::routing::bound
