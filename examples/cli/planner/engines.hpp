// The search and the bound do not depend on the metric, so they are compiled once.
#pragma once

#include <clr/bound/detail/engine.hpp>
#include <clr/search/detail/engine.hpp>

namespace clr::detail::search {
extern template std::optional<Routes> search<>(const Model&, Routes, bool, Monitor&,
                                               const SearchOptions&);
}

namespace clr::detail::bound {
extern template void prove<>(Model&, const Goal&, Effort&, Findings&);
}
