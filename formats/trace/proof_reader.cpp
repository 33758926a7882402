#include "formats/trace/proof_reader.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/formula_builder.hpp"
#include "core/gate.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/trace/core_scan.hpp"
#include "formats/trace/syntax.hpp"
#include "formats/trace/trace_literals.hpp"
#include "formats/trace/unwritten_inputs.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

std::vector<Gate> decode_definitions(const TraceFile& file, const Formula& formula, Player winner) {
  const LiteralDecoder decode(formula, winner, file.definitions.size());
  std::vector<Gate> gates;
  for (const TraceFile::Definition& definition : file.definitions) {
    std::vector<Lit> literals;
    for (const std::int64_t number : definition.literals) {
      literals.push_back(decode(static_cast<std::uint64_t>(std::abs(number)), number < 0));
      if (!literals.back().exists())
        throw Rejection({Rule::Definition}, "a definition has variable {}, which the formula lacks",
                        std::abs(number));
    }
    gates.push_back({definition.kind, literals.front(), {literals.begin() + 1, literals.end()}});
  }
  return gates;
}

Game make_game(const TraceFile& file, const Formula& formula, Player winner) {
  try {
    return {formula, winner, decode_definitions(file, formula, winner)};
  } catch (const Rejection& rejection) {
    throw Rejection(rejection.breach, "{}: {}", file.name, rejection.what());
  }
}

std::int32_t formula_literal(const TraceFile& file, std::int64_t number) {
  if (static_cast<std::uint64_t>(std::abs(number)) > limits::variable_number) {
    throw InputError("{}: variable {} is too large; the limit is {}", file.name, std::abs(number),
                     limits::variable_number);
  }
  return static_cast<std::int32_t>(number);
}

}  // namespace

Proof Trace::read(const Formula& formula, const ReadOptions& options) const {
  TraceFile file = read_trace_header(bytes_, name_, &formula.names);
  file.input_clauses = formula.form == Formula::Form::Cnf ? formula.clauses_in_file() : 0;
  TraceCore core = scan_core(file, options.root, options.threads);
  file.prefix = {};
  Game game = make_game(file, formula, core.winner.value_or(options.root_side));
  const Proof::Style style = file.dialect == Dialect::Qute ? Proof::Style::Chains : Proof::Style::Binary;
  std::shared_ptr<const LiteralStore> literals = trace_literals(std::move(file), core, game, options.threads);
  return with_unwritten_inputs({std::move(game), style, std::move(core.dag), std::move(literals)},
                               core.unwritten_steps, name_);
}

StepKind Trace::kind_of(StepId step, const Formula* formula, unsigned threads) const {
  const TraceFile file = read_trace_header(bytes_, name_, formula != nullptr ? &formula->names : nullptr);
  if (file.dialect == Dialect::Qute) return {.is_certain = true, .by_result = std::nullopt};
  const TraceCore ancestors = scan_core(file, step, threads);
  if (ancestors.result != ResultLine::Sat && ancestors.result != ResultLine::Unsat)
    return {.is_certain = false, .by_result = std::nullopt};
  const Player winner = ancestors.result == ResultLine::Sat ? Player::Exists : Player::Forall;
  try {
    const ProofDag core = scan_core(file, std::nullopt, threads).dag;
    const auto is_in_core = [&](StepId id) { return std::ranges::binary_search(core.ids, id); };
    return {.is_certain = std::ranges::any_of(ancestors.dag.ids, is_in_core), .by_result = winner};
  } catch (const Rejection&) {
    // A broken proof has no core that could leave the step outside.
    return {.is_certain = true, .by_result = winner};
  }
}

Formula Trace::own_formula(const ReadOptions& options) const {
  const TraceFile file = read_trace_header(bytes_, name_, nullptr);
  if (!file.definitions.empty()) throw InputError("{}: a proof with definitions needs its formula", name_);
  const TraceCore core = scan_core_by_words(file, options.root, options.threads);
  const Player winner = core.winner.value_or(options.root_side);

  std::vector<std::uint64_t> axiom_offsets;
  for (std::size_t step = 0; step < core.dag.size(); ++step) {
    if (core.dag.antecedents[step].empty()) axiom_offsets.push_back(core.offsets[step]);
  }
  FormulaBuilder builder;
  for (const auto& [player, number] : file.prefix) {
    if (number < 0 || !builder.quantify(player, static_cast<std::uint32_t>(formula_literal(file, number)))) {
      throw InputError("{}: variable {} is negative or quantified twice", name_, number);
    }
  }
  // Qute leaves its encoding variables out of the prefix, while DepQBF leaves out the free ones.
  if (file.dialect == Dialect::Qute) {
    for_each_raw_step(file, axiom_offsets, [&](const RawStep& step) {
      for (const std::int64_t literal : step.literals) {
        builder.quantify(opponent_of(winner),
                         static_cast<std::uint32_t>(std::abs(formula_literal(file, literal))));
      }
    });
  }
  std::vector<std::int32_t> clause;
  for_each_raw_step(file, axiom_offsets, [&](const RawStep& step) {
    clause.clear();
    for (const std::int64_t literal : step.literals) {
      clause.push_back(formula_literal(file, winner == Player::Exists ? -literal : literal));
    }
    builder.add_clause(clause);
  });
  Formula formula = std::move(builder).finish();
  if (winner == Player::Exists) formula.form = Formula::Form::Dnf;
  return formula;
}

}  // namespace qwitness
