// Draws a map, layer by layer.
#pragma once

#include <algorithm>
#include <clr/io/detail/writers/journey.hpp>
#include <clr/io/detail/writers/map_layout.hpp>
#include <clr/io/detail/writers/svg_legend.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

class SvgMap {
 public:
  /// `solution` may be null.
  SvgMap(std::ostream& out, const io::Problem& problem, const Solution<>* solution)
      : problem_(&problem),
        solution_(solution != nullptr ? solution : &nothing_),
        uses_(depot_uses(problem, *solution_)),
        journeys_(journeys()),
        lines_(street_lines()),
        legend_(problem, solution),
        layout_(problem, legend_.height(), lines_),
        colours_(depot_colours(layout_.pixels, problem.depot_count(), solution_->open_depots)),
        spacing_(layout_.spacing()),
        canvas_(out, layout_.width + SvgLegend::width, layout_.height, xml_text(problem.name)) {}

  void draw() {
    if (follows_streets(*problem_)) draw_network();
    draw_routes();
    draw_customers();
    draw_depots();
    legend_.draw(canvas_, {layout_.width, 0}, layout_.height, colours_);
    if (const std::string_view credit = map_credit(*problem_); !credit.empty()) {
      canvas_.haloed_text({layout_.width - 8, layout_.height - 8}, xml_text(credit),
                          R"( text-anchor="end" font-size="11" fill="#555")");
    }
    canvas_.close();
  }

 private:
  struct Label {
    Point at;
    double half_width;
  };

  std::vector<std::optional<Journey>> journeys() const {
    const Timetable timetable(*problem_);
    std::vector<std::optional<Journey>> all;
    all.reserve(solution_->routes.size());
    for (const Route<>& route : solution_->routes) all.push_back(timetable(route));
    return all;
  }

  std::vector<std::vector<Point>> street_lines() const {
    std::vector<std::vector<Point>> lines;
    for (std::size_t r = 0; r < solution_->routes.size() && follows_streets(*problem_); ++r) {
      lines.push_back(line_of(*problem_, solution_->routes[r]));
    }
    return lines;
  }

  std::string at(Point pixel) const {
    const int decimals = spacing_ < 2 ? 2 : 1;
    return with_decimals(pixel.x, decimals) + ' ' + with_decimals(pixel.y, decimals);
  }
  std::string at(Index vertex) const { return at(layout_.pixels[vertex]); }

  /// Path data for what can be seen of a line, without the steps that are too short to see.
  void trace(const std::vector<Point>& line) {
    constexpr double least_step = 0.8;
    if (line.empty()) return;
    Point from = layout_(line[0]);
    bool pen_down = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Point to = layout_(line[i]);
      const double step = std::abs(to.x - from.x) + std::abs(to.y - from.y);
      if (step < (i + 1 < line.size() ? least_step : least_step / 4)) continue;
      const bool seen = layout_.may_show(from, to);
      if (seen && !pen_down) canvas_('M', at(from));
      if (seen) canvas_('L', at(to));
      pen_down = seen;
      from = to;
    }
  }

  /// In many paths, since XML parsers limit the length of an attribute.
  void draw_network() {
    constexpr std::size_t lines_in_a_path = 500;
    const std::vector<std::vector<Point>>& network = problem_->streets->network;
    canvas_(R"(<g id="streets" fill="none" stroke="#d4d4d0" stroke-width="0.7"><path d=")");
    for (std::size_t i = 0; i < network.size(); ++i) {
      if (i % lines_in_a_path == lines_in_a_path - 1) canvas_("\"/>\n<path d=\"");
      trace(network[i]);
    }
    canvas_("\"/></g>\n");
  }

  void draw_routes() {
    const Odometer length(*problem_);
    const double width = std::clamp(spacing_ / 7, lines_.empty() ? 0.15 : 1.2, 2.0);
    for (std::size_t r = 0; r < solution_->routes.size(); ++r) {
      const Route<>& route = solution_->routes[r];
      canvas_(R"(<g fill="none" stroke-linejoin="round" stroke=")", colours_[route.depot],
              R"(" stroke-width=")", with_decimals(width, 2), R"("><title>Route )", r + 1, " from ",
              xml_text(id_and_name(*problem_, route.depot)), ": ",
              xml_text(route_words(*problem_, route, length(route), journeys_[r]), 300),
              "</title>");
      if (lines_.empty()) {
        draw_straight(route);
      } else {
        canvas_("<path d=\"");
        trace(lines_[r]);
        draw_walks(route);
      }
      canvas_("\"/></g>\n");
    }
  }

  /// Dotted, from each site to its point on the road.
  void draw_walks(const Route<>& route) {
    canvas_(R"("/><path stroke-width="0.8" stroke-dasharray="2 2" d=")");
    for (const Index vertex : walk_of(*problem_, route)) {
      const std::vector<Point> on_road = problem_->streets->line(vertex, vertex);
      if (!on_road.empty()) trace({problem_->points[vertex], on_road[0]});
    }
  }

  /// The legs at the depot fade as routes get many, or they would hide the rest.
  void draw_straight(const Route<>& route) {
    const std::vector<Index> walk = walk_of(*problem_, route);
    const double opacity = std::clamp(5.0 / uses_[route.depot].routes, 0.06, 0.5);
    canvas_(R"(<path stroke-opacity=")", with_decimals(opacity, 2), R"(" d="M)", at(walk[1]), 'L',
            at(route.depot), 'L', at(walk[walk.size() - 2]), R"("/><path d="M)", at(walk[1]));
    for (std::size_t s = 2; s + 1 < walk.size(); ++s) canvas_('L', at(walk[s]));
  }

  void draw_customers() {
    constexpr Index most_with_ids = 2000;
    constexpr Index most_on_routes = 100'000;  // Beyond that, the lines show where they are.
    const Index n = problem_->customer_count();
    std::vector<Index> home(n, no_index);
    std::vector<std::string> notes(n <= most_with_ids ? n : 0);
    for (std::size_t r = 0; r < solution_->routes.size(); ++r) {
      const Route<>& route = solution_->routes[r];
      for (std::size_t s = 0; s < route.customers.size(); ++s) {
        home[route.customers[s]] = route.depot;
        if (notes.empty() || !journeys_[r]) continue;
        notes[route.customers[s]] +=
            ", arrival " + moment_words(*problem_, journeys_[r]->arrivals[s]);
      }
    }
    const double radius = std::clamp(spacing_ / 6, lines_.empty() ? 0.4 : 1.5, 4.0);
    for (Index v = 0; v < n; ++v) {
      const bool served = home[v] != no_index;
      if (n > most_on_routes && served) continue;
      const double prize = problem_->rules.prize(v);
      const bool left_out = !served && solution_ != &nothing_ && prize < infinity;
      const std::string title =
          notes.empty()
              ? ""
              : message(xml_text(id_and_name(*problem_, problem_->depot_count() + v)), ": demand ",
                        rounded(problem_->demands[v]),
                        left_out ? ", left out at a cost of " + rounded(prize) : notes[v]);
      const Point place = layout_.pixels[problem_->depot_count() + v];
      left_out ? canvas_.cross(place, radius, left_out_colour, title)
               : canvas_.dot(place, radius, served ? colours_[home[v]] : customer_colour, title);
    }
  }

  void draw_depots() {
    constexpr std::size_t most_labels = 40;
    const Index m = problem_->depot_count();
    const double size = std::clamp(130 / std::sqrt(m), 5.0, 14.0);
    for (const bool open : {false, true}) {
      for (Index u = 0; u < m; ++u) {
        if (uses_[u].open != open) continue;
        draw_depot(canvas_, layout_.pixels[u], open ? size : 0.75 * size, open ? colours_[u] : "",
                   id_and_name(*problem_, u));
      }
    }
    const bool label_open = solution_->open_depots.size() <= most_labels;
    for (const bool open : {true, false}) {
      for (Index u = 0; u < m && (open ? label_open : m <= most_labels / 2); ++u) {
        if (uses_[u].open == open) label(u, size);
      }
    }
    const Index all = problem_->vertex_count();
    for (Index vertex = m; vertex < all && all <= most_labels; ++vertex) label(vertex, 8);
  }

  /// Puts a site's name or id above or else below it, unless both would cover another label.
  void label(Index vertex, double size) {
    const std::string_view name = name_or_id(*problem_, vertex);
    const double half = 4.0 * std::min<std::size_t>(name.size(), 26) + 2;
    const auto [x, y] = layout_.pixels[vertex];
    for (const double baseline : {y - size / 2 - 5, y + size / 2 + 14}) {
      const Label place{{std::clamp(x, half, layout_.width - half), baseline}, half};
      const auto covers = [&](const Label& other) {
        return std::abs(other.at.x - place.at.x) < half + other.half_width &&
               std::abs(other.at.y - baseline) < 14;
      };
      if (std::any_of(labels_.begin(), labels_.end(), covers)) continue;
      labels_.push_back(place);
      const bool open = vertex < problem_->depot_count() && uses_[vertex].open;
      return canvas_.haloed_text(place.at, xml_text(name, 24),
                                 open ? R"( text-anchor="middle" font-weight="bold")"
                                      : R"( text-anchor="middle" fill="#666")");
    }
  }

  const io::Problem* problem_;
  Solution<> nothing_;
  const Solution<>* solution_;
  std::vector<DepotUse> uses_;
  std::vector<std::optional<Journey>> journeys_;
  std::vector<std::vector<Point>> lines_;  // Of each route, if they follow streets.
  SvgLegend legend_;
  MapLayout layout_;
  std::vector<std::string_view> colours_;
  double spacing_;
  SvgCanvas canvas_;
  std::vector<Label> labels_;
};

}  // namespace clr::detail
