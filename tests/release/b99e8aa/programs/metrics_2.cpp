#include <clr/metric/euclidean.hpp>

struct Shop {
  float east, north;
};

int main() {
  const std::vector<Shop> shops{{0, 0}, {3, 4}};
  const clr::Euclidean metric(clr::PointView(shops, &Shop::east, &Shop::north));
  return metric(0, 1) == 5 ? 0 : 1;
}
