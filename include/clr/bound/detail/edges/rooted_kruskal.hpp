// A minimum spanning tree of customers and a root, and the dearest edge between any two.
#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <clr/graph/detail/disjoint_sets.hpp>
#include <clr/metric/detail/range_minima.hpp>
#include <cstdint>
#include <span>
#include <utility>

namespace clr::detail::routing::bound {

struct Link {
  float cost;
  Index from;
  Index to;
  Index id;  // The caller's.
};

/// A stable radix sort: this is most of the time of a step.
inline void sort_by_cost(std::vector<Link>& links, std::vector<Link>& spare) {
  constexpr Index digit_bits = 8;
  constexpr Index digits = 4;
  constexpr Index radix = 1U << digit_bits;
  constexpr std::uint32_t sign = 1U << (digits * digit_bits - 1);
  // Floats compare as their bits do once the sign is flipped, and all of a negative one's.
  const auto digit_of = [](const Link& link, Index digit) {
    const auto bits = std::bit_cast<std::uint32_t>(link.cost);
    const std::uint32_t key = bits ^ ((bits & sign) != 0 ? ~0U : sign);
    return (key >> (digit_bits * digit)) % radix;
  };
  std::array<std::array<Index, radix>, digits> starts{};
  for (const Link& link : links) {
    for (Index digit = 0; digit < digits; ++digit) ++starts[digit][digit_of(link, digit)];
  }
  spare.resize(links.size());
  for (Index digit = 0; digit < digits; ++digit) {
    auto& start = starts[digit];
    std::exclusive_scan(start.begin(), start.end(), start.begin(), Index{0});
    for (const Link& link : links) {
      Index& place = start[digit_of(link, digit)];
      spare[place] = link;
      ++place;
    }
    links.swap(spare);
  }
}

/// Keeps only the links of a minimum spanning forest, cheapest first.
inline void keep_spanning(std::vector<Link>& links, Index vertices, std::vector<Link>& spare) {
  sort_by_cost(links, spare);
  DisjointSets sets(vertices);
  std::size_t kept = 0;
  for (std::size_t k = 0; k < links.size() && kept + 1 < vertices; ++k) {
    if (sets.join(links[k].from, links[k].to)) links[kept++] = links[k];
  }
  links.resize(kept);
}

/// Lines the vertices up so that each part that Kruskal's algorithm makes is a range. The dearest
/// link between two vertices is then the dearest between neighbours in their range.
class Bottlenecks {
 public:
  /// Requires a spanning tree, cheapest link first.
  Bottlenecks(std::span<const Link> tree, Index vertices) : places_(vertices) {
    assert(tree.size() + 1 == vertices);
    DisjointSets sets(vertices);
    std::vector<Index> heads = index_range(0, vertices);
    std::vector<Index> tails = heads;
    std::vector<std::pair<Index, float>> next(vertices, {no_index, 0});
    for (const Link& link : tree) {
      const Index a = sets.find(link.from);
      const Index b = sets.find(link.to);
      next[tails[a]] = {heads[b], link.cost};
      sets.join(a, b);
      heads[sets.find(a)] = heads[a];
      tails[sets.find(a)] = tails[b];
    }
    std::vector<double> negated;
    for (Index at = heads[sets.find(0)]; at != no_index; at = next[at].first) {
      places_[at] = static_cast<Index>(negated.size());
      negated.push_back(-next[at].second);
    }
    least_ = RangeMinima(negated);
  }

  Index place(Index vertex) const { return places_[vertex]; }
  /// The dearest link between any two of the vertices from one place to a later one.
  double within(Index first, Index last) const { return -least_(first, last - 1); }
  double between(Index a, Index b) const {
    return within(std::min(places_[a], places_[b]), std::max(places_[a], places_[b]));
  }

 private:
  std::vector<Index> places_;
  RangeMinima least_;
};

}  // namespace clr::detail::routing::bound
