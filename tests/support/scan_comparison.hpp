#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "formats/trace/core_scan.hpp"
#include "formats/trace/syntax.hpp"
#include "proof/dag/step.hpp"

namespace qwitness::testing {

/// What one of the two scans makes of a trace: the graph of its core, or the kind of its refusal.
template <class Scan>
std::string outcome_of_scan(Scan scan, const TraceFile& file) {
  try {
    const TraceCore core = scan(file, std::nullopt, 1);
    std::string text = formatted("{} steps", core.dag.untrimmed_steps);
    for (std::size_t step = 0; step < core.dag.size(); ++step) {
      text += formatted("; {}:", index(core.dag.ids.at(step)));
      for (const StepIndex premise : core.dag.antecedents[step]) text += formatted(" {}", index(premise));
    }
    return text;
  } catch (const Rejection&) {
    return "invalid";
  } catch (const InputError&) {
    return "error";
  } catch (const Undecided&) {
    return "unknown";
  }
}

}  // namespace qwitness::testing
