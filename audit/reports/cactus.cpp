#include <algorithm>
#include <climits>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/judging/judging.hpp"
#include "audit/reports/escaping.hpp"
#include "audit/reports/html_parts.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

using Curves = std::map<std::string, std::vector<double>>;

Curves sorted_times(const Findings& findings, bool by_solver_time) {
  // The time axis is logarithmic, so a time of 0 is drawn as a millisecond.
  constexpr double shortest = 0.001;
  Curves curves;
  for (const Judgement& judgement : findings.judgements) {
    const Entry& entry = *judgement.entry;
    const bool was_checked = judgement.status == Status::Verified && judgement.seconds > 0;
    if (by_solver_time ? !judgement.is_solved || !entry.solver_seconds : !was_checked) continue;
    curves[entry.solver].push_back(
        std::max(by_solver_time ? *entry.solver_seconds : judgement.seconds, shortest));
  }
  for (auto& [solver, times] : curves) std::ranges::sort(times);
  return curves;
}

/// Maps counts and times to the SVG's view box of 800 by 340. The plot spans x from 70 to 770 and y from 290
/// up to 15, which leaves room for the labels. The time axis runs from 10^low_ to 10^high_ seconds.
class Axes {
 public:
  explicit Axes(const Curves& curves) {
    for (const auto& [solver, times] : curves) {
      most_ = std::max(most_, times.size());
      low_ = std::min(low_, static_cast<int>(std::floor(std::log10(times.front()))));
      high_ = std::max(high_, static_cast<int>(std::floor(std::log10(times.back()))) + 1);
    }
  }

  double x(std::size_t count) const {
    return 70 + 700 * static_cast<double>(count) / static_cast<double>(most_);
  }
  double y(double seconds) const { return 290 - 275 * (std::log10(seconds) - low_) / (high_ - low_); }

  std::string grid() const {
    std::string text = R"(<text x="420" y="330" text-anchor="middle">entries</text>)";
    for (int power = low_; power <= high_; ++power) {
      const double seconds = std::pow(10.0, power);
      text += formatted(
          R"(<path class="grid" d="M70 {0:.1f}H770"/><text x="62" y="{0:.1f}" dy="4" text-anchor="end">{1:g} s</text>)",
          y(seconds), seconds);
    }
    // At most ten steps are labelled.
    for (std::size_t count = 0; count <= most_; count += (most_ + 9) / 10) {
      text += formatted(R"(<text x="{:.1f}" y="310" text-anchor="middle">{}</text>)", x(count), count);
    }
    return text;
  }

 private:
  std::size_t most_ = 1;
  int low_ = INT_MAX;
  int high_ = INT_MIN;
};

}  // namespace

std::string cactus_figure(const Findings& findings) {
  const bool by_solver_time = std::ranges::any_of(findings.judgements, [](const Judgement& judgement) {
    return judgement.entry->solver_seconds.has_value();
  });
  const Curves curves = sorted_times(findings, by_solver_time);
  if (curves.empty()) return "<p>No verified entry has a time.</p>\n";
  const Axes axes(curves);
  std::string plot = axes.grid();
  std::string legend;
  // The first curve is blue.
  int hue = 210;
  for (const auto& [solver, times] : curves) {
    std::string points;
    for (std::size_t i = 0; i < times.size(); ++i)
      points += formatted("{:.1f},{:.1f} ", axes.x(i + 1), axes.y(times[i]));
    const std::string colour = formatted("hsl({} 70% 42%)", hue);
    const std::string label = xml_escaped(solver_label(solver));
    plot += formatted(
        R"(<g><title>{0}</title><polyline stroke="{1}" points="{2}"/><circle fill="{1}" cx="{3:.1f}" cy="{4:.1f}" r="3"/></g>)",
        label, colour, points, axes.x(times.size()), axes.y(times.back()));
    legend += formatted(R"(<span style="color:{}">&#9632; {} ({})</span> )", colour, label, times.size());
    // Steps of the golden angle, 137 degrees, keep any number of hues apart.
    hue = (hue + 137) % 360;
  }
  return formatted(
      R"(<figure><svg viewBox="0 0 800 340" role="img" aria-label="Cactus plot">{}</svg><figcaption>{}: {}</figcaption></figure>)",
      plot, by_solver_time ? "Time to solve" : "Time to check", legend);
}

}  // namespace qwitness::audit
