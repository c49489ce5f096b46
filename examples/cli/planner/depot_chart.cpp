#include "depot_chart.hpp"

#include <algorithm>
#include <array>
#include <clr/io/detail/writers/journey.hpp>
#include <clr/io/detail/writers/svg_canvas.hpp>
#include <cmath>

#include "figures.hpp"

namespace planner {
namespace {

class DepotChart {
 public:
  DepotChart(std::ostream& out, const Model& model, const DepotStudy& study)
      : problem_(&model.problem),
        study_(&study),
        column_(std::clamp(620.0 / study.counts.size(), 72.0, 150.0)),
        right_(left + std::max(620.0, column_ * study.counts.size())),
        canvas_(out, right_ + 30, bottom + 90, clr::detail::xml_text(model.problem.name)) {
    for (const DepotCount& count : study.counts) {
      if (!count.solution) continue;
      highest_ = std::max(highest_, count.solution->cost());
      has_other_ = has_other_ || count.other() > 0;
    }
  }

  void draw() {
    canvas_.text({24, 32},
                 clr::detail::xml_text(problem_->name, 40) + ": the cheapest plan found has " +
                     clr::detail::counted(study_->cheapest().depots, "depot"),
                 R"( font-size="17" font-weight="bold")");
    draw_key();
    draw_scale();
    for (std::size_t i = 0; i < study_->counts.size(); ++i) draw_bar(i);
    canvas_.text({left - 8, bottom + 22}, "depots", at_end);
    canvas_.text({left - 8, bottom + 44}, "the last saves", at_end);
    if (const std::string_view credit = clr::detail::map_credit(*problem_); !credit.empty()) {
      canvas_.text({right_, bottom + 78}, clr::detail::xml_text(credit),
                   R"( text-anchor="end" font-size="11" fill="#555")");
    }
    canvas_.close();
  }

 private:
  static constexpr double left = 112;
  static constexpr double top = 100;
  static constexpr double bottom = 400;
  static constexpr std::string_view at_end = R"( text-anchor="end" fill="#555")";
  static constexpr std::array<std::string_view, 3> names{"opening", "driving", "handling, prizes"};
  static constexpr std::array<std::string_view, 3> colours{"#0072b2", "#e69f00", "#999"};

  double height(double cost) const { return (bottom - top) * (cost / highest_); }

  /// With as many digits as fit over a bar.
  std::string figure(double value) const {
    if (std::abs(value) < 1e-9 * highest_) return "0";
    if (highest_ >= 1e9) return clr::detail::with_decimals(value / 1e6, 1) + " M";
    return clr::detail::rounded(highest_ >= 1e4 ? std::round(value) : value);
  }

  void draw_key() {
    double x = 24;
    for (std::size_t part = 0; part < (has_other_ ? 3U : 2U); ++part) {
      canvas_.box({x, 47}, {12, 12}, colours[part]);
      canvas_.text({x + 18, 58}, names[part]);
      x += 40 + 6.5 * names[part].size();
    }
    canvas_.box({x, 52}, {16, 2}, "#111");
    canvas_.text({x + 22, 58}, "no plan costs less");
  }

  void draw_scale() {
    const double power = std::pow(10.0, std::floor(std::log10(highest_)));
    const double step = highest_ < 2.5 * power ? power / 2
                        : highest_ < 6 * power ? power
                                               : 2 * power;
    for (int line = 0; line * step <= highest_; ++line) {
      const double y = bottom - height(line * step);
      canvas_.box({left, y}, {right_ - left, 1}, line == 0 ? "#777" : "#e4e4e4");
      canvas_.text({left - 8, y + 4}, figure(line * step), at_end);
    }
  }

  void draw_bar(std::size_t i) {
    const DepotCount& count = study_->counts[i];
    const double middle = (left + right_) / 2 + column_ * (i + 0.5 - study_->counts.size() / 2.0);
    const std::string style = clr::detail::message(
        R"( text-anchor="middle")", &count == &study_->cheapest() ? R"( font-weight="bold")" : "");
    canvas_.text({middle, bottom + 22}, clr::detail::message(count.depots), style);
    if (!count.solution) return canvas_.text({middle, bottom - 10}, "no plan", style);

    const std::array parts{count.opening(), count.driving(), count.other()};
    double y = bottom;
    for (std::size_t part = 0; part < parts.size(); ++part) {
      if (parts[part] == 0) continue;
      y -= height(parts[part]);
      canvas_.box({middle - 0.33 * column_, y}, {0.66 * column_, height(parts[part])},
                  colours[part], "",
                  clr::detail::message(names[part], ' ', clr::detail::rounded(parts[part])));
    }
    if (const auto bound = count.solution->lower_bound) {
      canvas_.box({middle - 0.39 * column_, bottom - height(*bound) - 1}, {0.78 * column_, 2},
                  "#111", "", "lower bound " + at_least(*bound));
    }
    canvas_.haloed_text({middle, y - 8}, figure(count.solution->cost()), style);
    if (const auto saving = study_->saving(i)) {
      canvas_.text({middle, bottom + 44}, figure(*saving),
                   style + (*saving > 0 ? R"( fill="#00795a")" : R"( fill="#b3261e")"));
    }
  }

  const clr::io::Problem* problem_;
  const DepotStudy* study_;
  double column_;
  double right_;
  clr::detail::SvgCanvas canvas_;
  double highest_ = 1e-300;
  bool has_other_ = false;
};

}  // namespace

void write_depot_chart(std::ostream& out, const Model& model, const DepotStudy& study) {
  DepotChart(out, model, study).draw();
}

}  // namespace planner
