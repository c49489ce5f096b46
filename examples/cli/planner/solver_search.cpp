#include "engines.hpp"

namespace clr::detail::search {
template std::optional<Routes> search<>(const Model&, Routes, bool, Monitor&, const SearchOptions&);
}
