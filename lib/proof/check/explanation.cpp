#include "proof/check/explanation.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/formatted.hpp"
#include "core/literal.hpp"
#include "proof/check/fault.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

/// A clause in parentheses or a cube in brackets, with the signs that the trace has.
std::string clause_text(const Game& game, Literals literals) {
  // About a line of literals.
  constexpr std::size_t shown = 24;
  std::string text;
  for (const Lit literal : literals.first(std::min(shown, literals.size()))) {
    text += (text.empty() ? "" : " ") + game.stated_name(literal);
  }
  if (literals.size() > shown) text += formatted(" and {} more", literals.size() - shown);
  return game.proves_truth() ? "[" + text + "]" : "(" + text + ")";
}

/// Whether a cube, which comes negated, is stated with the literals of a clause of the matrix. DepQBF writes
/// such axioms unless it is kept from simplifying, so the rejection gets that advice.
bool is_negated_input_clause(const Game& game, Literals literals) {
  LitMap<std::uint8_t> stated(2 * game.size());
  for (const Lit literal : literals) stated[~literal] = 1;
  const Clauses& matrix = game.formula().matrix;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    const auto is_stated = [&](Lit literal) { return stated[literal] != 0; };
    if (matrix[k].size() == literals.size() && std::ranges::all_of(matrix[k], is_stated)) return true;
  }
  return false;
}

}  // namespace

StepRejection explain_fault(const Proof& proof, StepIndex step, const Fault& fault) {
  // A chain may have thousands of premises, and the message must fit a screen.
  constexpr std::size_t premises_shown = 4;
  const std::span<const StepIndex> premises = proof.dag.antecedents[index(step)];
  const auto shown = premises.first(std::min(premises_shown, premises.size()));
  std::string text =
      formatted("{}: step {} {}", proof.literals->place(step), index(proof.dag.ids[step]), fault.what());
  bool cites_input_clause = false;
  const std::unique_ptr<LiteralCursor> cursor = proof.literals->open();
  for (StepIndex other{0}; other <= step; other = StepIndex{index(other) + 1}) {
    const Literals literals = cursor->next();
    if (other != step && std::ranges::count(shown, other) == 0) continue;
    const std::size_t cited = proof.dag.antecedents[index(other)].size();
    const bool is_stated = proof.style != Proof::Style::BareChains || cited == 0;
    text += formatted("\n  {} {}: {}", other == step ? "step" : "premise", index(proof.dag.ids[other]),
                      is_stated ? clause_text(proof.game, literals)
                                : formatted("a chain of {} steps, whose result is not stated", cited));
    if (other == step && premises.empty() && proof.game.proves_truth()) {
      cites_input_clause = is_negated_input_clause(proof.game, literals);
    }
  }
  if (cites_input_clause) text += "\n  This is an input clause cited as a cube";
  StepRejection rejection(fault.rule, proof.dag.ids[step], text);
  rejection.is_our_fault = proof.style == Proof::Style::BareChains;
  if (cites_input_clause) rejection.advice = Advice::KeepDepqbfFromSimplifying;
  return rejection;
}

}  // namespace qwitness
