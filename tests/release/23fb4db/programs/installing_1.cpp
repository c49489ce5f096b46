#include <clr/tree_alg.hpp>

using Whole = clr::Instance<clr::Euclidean<int>, int, int>;
// In a header; and once more without `extern` in one unit.
extern template clr::SolutionOf<Whole> clr::tree_alg(const Whole&, const clr::TreeOptions&,
                                                     const clr::ufl::ScaledJms&,
                                                     const clr::Christofides&);
