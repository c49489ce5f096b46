#include "engines.hpp"

namespace clr::detail::routing::search {
template Candidate run<>(Model&, Candidate, const Pass&, const Budget&);
}
