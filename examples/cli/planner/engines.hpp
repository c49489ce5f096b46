// The search and the bound do not depend on the metric, so they are compiled once.
#pragma once

#include <clr/bound/detail/edges/short_climb.hpp>
#include <clr/bound/detail/engine.hpp>
#include <clr/search/detail/engine.hpp>

namespace clr::detail::routing::search {
extern template Candidate run<>(Model&, Candidate, const Pass&, const Budget&);
}

namespace clr::detail::routing::bound {
extern template void prove<>(const Model&, const Goal&, Budget&, Findings&);
extern template double climb_edges_shortly<>(const Model&, double, const std::stop_token&);
}  // namespace clr::detail::routing::bound
