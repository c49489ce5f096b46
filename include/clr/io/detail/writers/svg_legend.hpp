// The panel beside a map: the cost, the open depots, and what the marks mean.
#pragma once

#include <algorithm>
#include <clr/io/detail/writers/journey.hpp>
#include <clr/io/detail/writers/svg_canvas.hpp>
#include <string>
#include <vector>

namespace clr::detail {

inline constexpr std::string_view customer_colour = "#555";
inline constexpr std::string_view left_out_colour = "#c00";

/// Hollow if there is no colour.
inline void draw_depot(SvgCanvas& canvas, Point centre, double size, std::string_view colour,
                       std::string_view title = "") {
  canvas.box({centre.x - size / 2, centre.y - size / 2}, {size, size},
             colour.empty() ? "#fff" : colour,
             message(" stroke=\"", colour.empty() ? "#777" : "#111", R"(" stroke-width="1.3")"),
             xml_text(title));
}

/// Collects its lines first, since the picture's height depends on them.
class SvgLegend {
 public:
  static constexpr double width = 290;

  /// `solution` may be null.
  SvgLegend(const io::Problem& problem, const Solution<>* solution) {
    add(xml_text(problem.name, 26), large);
    add(counted(problem.customer_count(), "customer") + ", " +
        counted(problem.depot_count(), "depot"));
    skip();
    if (solution != nullptr) {
      add("Cost " + rounded(solution->cost()), large);
      for (std::string& part : cost_part_words(problem, *solution)) add(std::move(part));
      if (follows_streets(problem))
        add(Timetable(problem).driving_words(*solution) + " of driving");
      skip();
      list_depots(problem, *solution);
    }
    skip();
    add(solution != nullptr ? "closed depot" : "depot", "", Mark::closed_depot);
    add("customer", "", Mark::customer);
    const std::size_t absent = solution != nullptr ? left_out_of(problem, *solution).size() : 0;
    if (absent > 0) add(message(absent, " left out"), "", Mark::left_out);
  }

  double height() const { return bottom_ + 2 * line_height; }

  void draw(SvgCanvas& canvas, Point corner, double full_height,
            const std::vector<std::string_view>& colours) const {
    canvas.box(corner, {width, full_height}, "#f4f4f2");
    for (const Line& line : lines_) {
      const Point mark{corner.x + 26, line.y - 4.5};
      canvas.text({corner.x + (line.mark == Mark::none ? 20 : 40), line.y}, line.words, line.style);
      if (line.mark == Mark::open_depot) draw_depot(canvas, mark, 12, colours[line.depot]);
      if (line.mark == Mark::closed_depot) draw_depot(canvas, mark, 10, "");
      if (line.mark == Mark::customer) canvas.dot(mark, 3.5, customer_colour);
      if (line.mark == Mark::left_out) canvas.cross(mark, 3.5, left_out_colour);
    }
  }

 private:
  static constexpr double line_height = 22;
  static constexpr std::string_view large = R"( font-size="17" font-weight="bold")";
  enum class Mark { none, blank, open_depot, closed_depot, customer, left_out };
  struct Line {
    std::string words;
    std::string_view style;
    Mark mark;
    Index depot;
    double y;
  };

  void add(std::string words, std::string_view style = "", Mark mark = Mark::none,
           Index depot = 0) {
    lines_.push_back({std::move(words), style, mark, depot, bottom_ += line_height});
  }
  void skip() { bottom_ += line_height / 2; }

  void list_depots(const io::Problem& problem, const Solution<>& solution) {
    constexpr std::size_t listed = 20;
    const std::vector<Index>& open = solution.open_depots;
    const std::vector<DepotUse> uses = depot_uses(problem, solution);
    add(counted(open.size(), "open depot"), R"( font-weight="bold")");
    for (std::size_t k = 0; k < std::min(open.size(), listed); ++k) {
      add(xml_text(name_or_id(problem, open[k]), 20) + ": " +
              counted(uses[open[k]].routes, "route"),
          "", Mark::open_depot, open[k]);
    }
    if (open.size() > listed) add(message("and ", open.size() - listed, " more"), "", Mark::blank);
  }

  std::vector<Line> lines_;
  double bottom_ = 16;
};

}  // namespace clr::detail
