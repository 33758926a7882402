#include "engines/portfolio/entrants.hpp"

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "engines/cegar/cegar_engine.hpp"
#include "engines/cegar/course.hpp"
#include "engines/cegar/sat_engine.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/variants.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/qcdcl_engine.hpp"
#include "engines/qcdcl/statistics.hpp"
#include "engines/synthesis/synthesis_engine.hpp"

namespace qwitness {
namespace {

constexpr Entrant::Side on_preprocessed = Entrant::Side::Preprocessed;
constexpr Entrant::Side on_original = Entrant::Side::Original;

/// Preprocessing destroys gates, so the variants that live on them stay on the original.
std::vector<Entrant> entrants_for_cnf() {
  using enum EngineKind;
  return {
      {Sat, on_preprocessed},
      {Qcdcl, on_preprocessed, "learning vmtf", variant_with(Order::Learned, Heuristic::Vmtf, GateUse::Off)},
      {Qcdcl, on_preprocessed, "prefix vmtf", variant_with(Order::Prefix, Heuristic::Vmtf, GateUse::Cubes)},
      {Definitions, on_preprocessed},
      {Abstraction, on_preprocessed},
      {Expansion, on_preprocessed},
      {Qcdcl, on_original, "prefix vsids", variant_with(Order::Prefix, Heuristic::Vsids, GateUse::Dual)},
      {Qcdcl, on_original, "learning vsids", variant_with(Order::Learned, Heuristic::Vsids, GateUse::Dual)},
      {Definitions, on_original},
      {Abstraction, on_original},
      {Expansion, on_original}};
}

std::vector<Entrant> entrants_for_circuit() {
  using enum EngineKind;
  return {
      {Sat, on_preprocessed},
      {Qcdcl, on_preprocessed, "learning vmtf", variant_with(Order::Learned, Heuristic::Vmtf, GateUse::Off)},
      {Definitions, on_preprocessed},
      {Qcdcl, on_original, "learning vsids", variant_with(Order::Learned, Heuristic::Vsids, GateUse::Off)},
      {Qcdcl, on_original, "prefix vmtf", variant_with(Order::Prefix, Heuristic::Vmtf, GateUse::Off)},
      {Definitions, on_original},
      {Abstraction, on_original},
      {Expansion, on_original}};
}

Refining refining_of(EngineKind kind) {
  if (kind == EngineKind::Expansion) return Refining::ExpandAll;
  return kind == EngineKind::Definitions ? Refining::ExpandInnermost : Refining::Abstract;
}

template <class OnCadical>
void start(std::unique_ptr<OnCadical> engine, Runner& runner) {
  runner.statistics = [&at_work = *engine] {
    const Work work = at_work.work();
    return SolverStatistics{.conflicts = work.conflicts, .ticks = work.ticks};
  };
  runner.engine = std::move(engine);
}

}  // namespace

std::string Entrant::name() const {
  return formatted("{} {}{}{}", side == Side::Original ? "original" : "preprocessed", name_of(kind),
                   variant_name.empty() ? "" : " ", variant_name);
}

const Formula& Entrant::task(const Tasks& tasks) const {
  if (kind == EngineKind::Synthesis) return *tasks.relation;
  if (side == Side::Original) return tasks.original;
  const bool refutes_without_gates =
      kind == EngineKind::Qcdcl || (kind == EngineKind::Sat && SatEngine::applies_to(tasks.simplified));
  return refutes_without_gates ? tasks.simplified : tasks.closed;
}

bool Entrant::does_the_same_as(const Entrant& other, const Tasks& tasks) const {
  const auto expands = [](EngineKind some) {
    return some == EngineKind::Expansion || some == EngineKind::Definitions;
  };
  if (&task(tasks) != &other.task(tasks)) return false;
  if (expands(kind) && expands(other.kind) && task(tasks).prefix.blocks().size() <= 2) return true;
  return kind == other.kind && variant_name == other.variant_name;
}

std::span<const Entrant> entrants_for(Formula::Form form) {
  static const std::vector<Entrant> for_cnf = entrants_for_cnf();
  static const std::vector<Entrant> for_circuit = entrants_for_circuit();
  return form == Formula::Form::Cnf ? for_cnf : for_circuit;
}

Runner::Runner(const Entrant& entrant, const Tasks& tasks, Wanted wanted, std::uint64_t conflict_limit)
    : kind(entrant.kind), formula(&entrant.task(tasks)) {
  if (kind == EngineKind::Qcdcl) {
    auto qcdcl = std::make_unique<QcdclEngine>(*formula, entrant.variant, wanted, conflict_limit);
    statistics = [&at_work = *qcdcl] { return at_work.statistics(); };
    engine = std::move(qcdcl);
  } else if (kind == EngineKind::Synthesis) {
    start(std::make_unique<SynthesisEngine>(*formula, conflict_limit), *this);
  } else if (kind == EngineKind::Sat && SatEngine::applies_to(*formula)) {
    start(std::make_unique<SatEngine>(*formula, conflict_limit), *this);
  } else {
    // A circuit with one block has a board with one level, which is one call of CaDiCaL as well.
    start(std::make_unique<CegarEngine>(*formula, refining_of(kind), conflict_limit), *this);
  }
}

}  // namespace qwitness
