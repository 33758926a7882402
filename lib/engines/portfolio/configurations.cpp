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
#include "engines/bdd/bdd_engine.hpp"
#include "engines/cegar/cegar_engine.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/cegar/sat_engine.hpp"
#include "engines/engine.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/qcdcl_engine.hpp"
#include "engines/synthesis/synthesis_engine.hpp"

namespace qwitness {
namespace {

constexpr Configuration::Side on_preprocessed = Configuration::Side::Preprocessed;
constexpr Configuration::Side on_original = Configuration::Side::Original;

/// Whether decisions keep to the order of the prefix, or to learned dependencies (Peitl 2019, chapter 4).
enum class Order : std::uint8_t { Prefix, Learned };

Configuration qcdcl_with(Configuration::Side side, Order order, Heuristic heuristic,
                         GateUse gates = GateUse::Off) {
  Configuration configuration{EngineKind::Qcdcl, side};
  configuration.variant.dependency_learning = order == Order::Learned;
  configuration.variant.heuristic = heuristic;
  configuration.variant.gates = gates;
  return configuration;
}

/// Preprocessing destroys gates, so the variants of QCDCL that propagate them stay on the original.
std::vector<Configuration> configurations_for_cnf() {
  using enum EngineKind;
  return {{Sat, on_preprocessed},
          qcdcl_with(on_preprocessed, Order::Learned, Heuristic::Vmtf),
          {Definitions, on_preprocessed},
          {Expansion, on_preprocessed},
          qcdcl_with(on_original, Order::Prefix, Heuristic::Vsids, GateUse::Dual),
          qcdcl_with(on_original, Order::Learned, Heuristic::Vsids, GateUse::Dual),
          {Definitions, on_original},
          {Abstraction, on_original},
          {Expansion, on_original},
          {Minimax, on_preprocessed},
          {Minimax, on_original},
          {Bdd, on_original}};
}

std::vector<Configuration> configurations_for_circuit() {
  using enum EngineKind;
  return {{Sat, on_preprocessed},
          qcdcl_with(on_preprocessed, Order::Learned, Heuristic::Vmtf),
          {Definitions, on_preprocessed},
          qcdcl_with(on_original, Order::Learned, Heuristic::Vsids),
          qcdcl_with(on_original, Order::Prefix, Heuristic::Vmtf),
          {Definitions, on_original},
          {Abstraction, on_original},
          {Expansion, on_original},
          {Minimax, on_preprocessed},
          {Minimax, on_original},
          {Bdd, on_original}};
}

/// The variants that take turns on one formula where QCDCL is the only engine.
std::vector<Configuration> default_variants(const Formula& formula, Configuration::Side side) {
  using enum Order;
  using enum Heuristic;
  // Without a quantifier alternation there is no dependency to learn, and no cube that gates could shorten.
  if (has_one_block(formula)) return {qcdcl_with(side, Prefix, Vsids), qcdcl_with(side, Prefix, Vmtf)};
  if (formula.form == Formula::Form::Circuit)
    return {qcdcl_with(side, Learned, Vsids), qcdcl_with(side, Prefix, Vmtf),
            qcdcl_with(side, Learned, Vmtf)};
  return {qcdcl_with(side, Learned, Vmtf), qcdcl_with(side, Prefix, Vsids, GateUse::Dual),
          qcdcl_with(side, Learned, Vsids, GateUse::Dual), qcdcl_with(side, Prefix, Vmtf, GateUse::Cubes)};
}

}  // namespace

Refining refining_of(EngineKind kind) {
  if (kind == EngineKind::Expansion) return Refining::ExpandAll;
  return kind == EngineKind::Definitions ? Refining::ExpandInnermost : Refining::Abstract;
}

const Formula& Tasks::operator[](Task task) const {
  // The array is in the order of `Task`.
  const Formula* formula =
      std::array{&original, preprocessed, unexpanded, relation}.at(static_cast<std::size_t>(task));
  assert(formula != nullptr);
  return *formula;
}

std::string Configuration::name() const {
  std::string text = formatted("{} {}", side == Side::Original ? "original" : "preprocessed", name_of(kind));
  if (kind != EngineKind::Qcdcl) return text;
  return formatted("{} {} {}", text, variant.dependency_learning ? "learning" : "prefix",
                   variant.heuristic == Heuristic::Vmtf ? "vmtf" : "vsids");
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
  return kind == other.kind && variant.dependency_learning == other.variant.dependency_learning &&
         variant.heuristic == other.variant.heuristic;
}

std::span<const Configuration> configurations_for(Formula::Form form) {
  static const std::vector<Configuration> for_cnf = configurations_for_cnf();
  static const std::vector<Configuration> for_circuit = configurations_for_circuit();
  return form == Formula::Form::Cnf ? for_cnf : for_circuit;
}

std::vector<Configuration> qcdcl_configurations(const Tasks& tasks) {
  std::vector<Configuration> original = default_variants(tasks.original, on_original);
  if (tasks.preprocessed == nullptr) return original;
  // The first and the last variant propagate no gates, so they move to the preprocessed formula.
  const std::vector<Configuration> preprocessed = default_variants(*tasks.preprocessed, on_preprocessed);
  if (tasks.original.form == Formula::Form::Cnf) {
    original.pop_back();
    if (original.size() > 1) original.erase(original.begin());
  }
  original.insert(original.begin(), {preprocessed.front(), preprocessed.back()});
  return original;
}

std::unique_ptr<Engine> Configuration::make_engine(const Tasks& tasks, Wanted wanted,
                                                   const EngineOptions& options) const {
  const Formula& formula = tasks[task(tasks)];
  if (kind == EngineKind::Qcdcl) return std::make_unique<QcdclEngine>(formula, variant, wanted, options);
  if (kind == EngineKind::Synthesis) return std::make_unique<SynthesisEngine>(formula, options);
  if (kind == EngineKind::Bdd)
    return std::make_unique<BddEngine>(formula, BddEngine::Method::Elimination, options);
  if (kind == EngineKind::Minimax)
    return std::make_unique<BddEngine>(formula, BddEngine::Method::Minimax, options);
  if (kind == EngineKind::Sat && SatEngine::applies_to(formula))
    return std::make_unique<SatEngine>(formula, options);
  // `sat` on a circuit comes here too: CEGAR on one quantifier level is a single call of CaDiCaL.
  return std::make_unique<CegarEngine>(formula, refining_of(kind), options);
}

}  // namespace qwitness
