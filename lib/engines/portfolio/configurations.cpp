#include "engines/portfolio/configurations.hpp"

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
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
#include "engines/synthesis/synthesis_engine.hpp"

namespace qwitness {
namespace {

constexpr Configuration::Side on_preprocessed = Configuration::Side::Preprocessed;
constexpr Configuration::Side on_original = Configuration::Side::Original;

/// Preprocessing destroys gates, so the variants of QCDCL that propagate them stay on the original.
std::vector<Configuration> configurations_for_cnf() {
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

std::vector<Configuration> configurations_for_circuit() {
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

}  // namespace

const Formula& Tasks::operator[](Task task) const {
  const Formula* formula =
      std::array{&original, preprocessed, unexpanded, relation}.at(static_cast<std::size_t>(task));
  assert(formula != nullptr);
  return *formula;
}

std::string Configuration::name() const {
  return formatted("{} {}{}{}", side == Side::Original ? "original" : "preprocessed", name_of(kind),
                   variant_name.empty() ? "" : " ", variant_name);
}

Task Configuration::task(const Tasks& tasks) const {
  if (kind == EngineKind::Synthesis) return Task::Relation;
  if (side == Side::Original || tasks.preprocessed == nullptr) return Task::Original;
  const bool refutes_without_gates =
      kind == EngineKind::Qcdcl || (kind == EngineKind::Sat && SatEngine::applies_to(*tasks.preprocessed));
  if (refutes_without_gates || !tasks.has_open_expansions) return Task::Preprocessed;
  return tasks.unexpanded != nullptr ? Task::Unexpanded : Task::Original;
}

bool Configuration::does_the_same_as(const Configuration& other, const Tasks& tasks) const {
  const auto expands = [](EngineKind some) {
    return some == EngineKind::Expansion || some == EngineKind::Definitions;
  };
  if (task(tasks) != other.task(tasks)) return false;
  if (expands(kind) && expands(other.kind) && tasks[task(tasks)].prefix.blocks().size() <= 2) return true;
  return kind == other.kind && variant_name == other.variant_name;
}

std::span<const Configuration> configurations_for(Formula::Form form) {
  static const std::vector<Configuration> for_cnf = configurations_for_cnf();
  static const std::vector<Configuration> for_circuit = configurations_for_circuit();
  return form == Formula::Form::Cnf ? for_cnf : for_circuit;
}

std::unique_ptr<Engine> Configuration::make_engine(const Tasks& tasks, Wanted wanted,
                                                   std::uint64_t conflict_limit) const {
  const Formula& formula = tasks[task(tasks)];
  if (kind == EngineKind::Qcdcl)
    return std::make_unique<QcdclEngine>(formula, variant, wanted, conflict_limit);
  if (kind == EngineKind::Synthesis) return std::make_unique<SynthesisEngine>(formula, conflict_limit);
  if (kind == EngineKind::Sat && SatEngine::applies_to(formula))
    return std::make_unique<SatEngine>(formula, conflict_limit);
  // `sat` on a circuit comes here too: CEGAR on one quantifier level is a single call of CaDiCaL.
  return std::make_unique<CegarEngine>(formula, refining_of(kind), conflict_limit);
}

}  // namespace qwitness
