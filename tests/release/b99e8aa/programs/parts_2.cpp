#include <clr/tree_alg.hpp>
#include <clr/ufl/byrka_aardal.hpp>
#include <clr/ufl/clp.hpp>

int main() {
  const clr::Instance instance(clr::Euclidean<>({{0, 0}, {3, 4}}), {{.opening_cost = 5}}, {1.0}, 3);
  const auto solution = clr::tree_alg(instance, {}, clr::ufl::ByrkaAardal<clr::ufl::Clp>{});
  return solution.guarantee < 4.169 ? 0 : 1;
}
