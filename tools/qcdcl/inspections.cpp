#include "tools/qcdcl/inspections.hpp"

#include <algorithm>
#include <cstdint>
#include <string>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "engines/portfolio/features.hpp"
#include "engines/statistics.hpp"
#include "families/gauge/gauge.hpp"
#include "families/gauge/sigma3.hpp"
#include "formats/io/output_file.hpp"
#include "formats/io/printer.hpp"
#include "formats/moves.hpp"
#include "pipeline/report/call_report.hpp"
#include "pipeline/report/reporter.hpp"
#include "proof/dependency/pairs.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/json_text.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

void print_features(const Formula& formula, OutputFile& file) {
  ReportFields fields;
  for (const auto& [name, value] : static_features(formula)) {
    const auto whole = static_cast<std::uint64_t>(value);
    fields.emplace_back(name, static_cast<double>(whole) == value ? ReportValue(whole) : value);
  }
  file.write(json_text(fields));
}

void print_dependencies(Run& run, const Formula& formula, Scheme scheme, OutputFile& file) {
  run.begin_stage("dependencies");
  Printer out(file);
  for_each_dependency(formula, scheme, [&](Var outer, Var inner) {
    out << formula.names.name(outer) << ' ' << formula.names.name(inner) << '\n';
  });
  out.flush();
}

void print_gauge(Run& run, const Formula& formula, std::uint64_t work_limit) {
  const Sigma3 split(formula);
  run.begin_stage("gauge");
  const bool has_xt_property = split.has_xt_property();
  run.say(formatted("XT        the property {}", has_xt_property ? "holds" : "does not hold"));
  run.record("gauge/xt_property", has_xt_property);

  Gauge gauge;
  run.run_stoppable([&] {
    gauge = find_gauge(split, {work_limit});
    run.record("gauge/value", gauge.kind == Gauge::Kind::Exact ? ReportValue(gauge.width) : nullptr);
    run.record("gauge/at_least", gauge.kind == Gauge::Kind::Infinite ? nullptr : ReportValue(gauge.width));
    if (gauge.kind != Gauge::Kind::AtLeast) return;
    run.say_always(formatted("gauge at least {}", gauge.width));
    stopping_point();
    throw Undecided("the limit of --gauge-limit was reached");
  });
  if (gauge.kind == Gauge::Kind::Infinite) return run.say_last("gauge infinite");
  run.say(formatted("clause    ({})", moves_text(formula, gauge.clause)));
  run.record("gauge/clause", move_names(formula, gauge.clause));
  run.say_last(formatted("gauge {}", gauge.width));
}

DependencyShares count_dependencies(Run& run, const Formula& formula) {
  run.begin_stage("dependencies");
  // Under a short time limit the sample shrinks, so that the solver keeps nearly all of its time.
  constexpr double ample_seconds = 10;
  const double part = std::min(run.limits().seconds.value_or(ample_seconds) / ample_seconds, 1.0);
  return dependency_shares(formula, static_cast<std::uint64_t>(part * usual_share_budget));
}

void report_dependency_shares(Run& run, const DependencyShares& shares, const SolverStatistics& statistics) {
  run.say(formatted("{:21} {}", "trivial_dependencies", shares.trivial));
  run.record("dependencies/trivial", shares.trivial);
  run.record("dependencies/exact", shares.is_exact);
  const auto report = [&](const std::string& name, double share, const char* remark) {
    run.record("dependencies/" + name, shares.trivial > 0 ? ReportValue(share) : nullptr);
    if (shares.trivial > 0) run.say(formatted("{:21} {:.4f}{}", name + "_fraction", share, remark));
  };
  const char* remark = shares.is_exact ? "" : " (from a sample)";
  report("standard", shares.standard, remark);
  report("rrs", shares.rrs, remark);
  report("learned",
         static_cast<double>(statistics.prefix_dependencies) /
             static_cast<double>(std::max<std::uint64_t>(shares.trivial, 1)),
         "");
}

}  // namespace qwitness
