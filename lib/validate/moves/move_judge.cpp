#include "validate/moves/move_judge.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/pins.hpp"

namespace qwitness {
namespace {

void require(bool holds, const char* otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

/// The literal that the circuit plays for each variable of the outermost block.
VarMap<Lit> move_of(const Formula& formula, const Netlist& circuit) {
  VarMap<Lit> move(outermost_block(formula).size());
  for (const auto& [var, function] : read_pins(formula, circuit, mover_of(formula)).outputs) {
    if (index(var) < move.size() && function.is_constant()) move[var] = Lit(var, function == always_false);
  }
  require(std::ranges::all_of(move, &Lit::exists), "a circuit's first move is not constant");
  return move;
}

}  // namespace

MoveJudge::MoveJudge(const Formula& formula, Question question)
    : formula_(formula), question_(std::move(question)) {
  for (const Literals list : {Literals(question_.assumptions), Literals(question_.word)}) {
    VarMap<std::uint8_t> is_named(outermost_block(formula).size());
    for (const Lit literal : list) {
      require(index(literal.var()) < is_named.size() && std::exchange(is_named[literal.var()], 1) == 0,
              "a question names a variable twice, or one that is not outermost");
    }
  }
  for (const Lit assumption : question_.assumptions) excluded_.add({~assumption});
}

const Formula& MoveJudge::rest() {
  if (excluded_.size() == 0) return formula_;
  if (!rest_) rest_ = without_cubes(formula_, excluded_);
  return *rest_;
}

void MoveJudge::add_move(const CircuitVerdict& verdict, const Netlist& circuit) {
  require(!has_answer() && verdict.winner_of(formula_) == mover_of(formula_), "a move does not win");
  const VarMap<Lit> move = move_of(formula_, circuit);
  for (const Lit assumption : question_.assumptions)
    require(move[assumption.var()] == assumption, "a move breaks an assumption");
  std::vector<Lit> value;
  for (const Lit literal : question_.word) value.push_back(move[literal.var()]);

  if (question_.kind == Question::Kind::AllMoves) {
    require(is_listed_.insert(value).second, "a move is found twice");
    excluded_.add(value);
  } else if (question_.kind == Question::Kind::BestMove) {
    if (!values_.empty()) {
      const auto differing = std::ranges::mismatch(value, values_.back()).in1;
      require(differing != value.end() &&
                  *differing == question_.word[static_cast<std::size_t>(differing - value.begin())],
              "a move is no better than the one before it");
    }
    exclude_up_from(value);
  }
  values_.push_back(std::move(value));
  rest_.reset();
}

/// Write 0 for the better value of a variable, and 1 for the worse. A word is at least this value exactly if
/// it has all its 1s, or has a 1 in place of some 0, and all its 1s before that.
void MoveJudge::exclude_up_from(Literals value) {
  excluded_.truncate(question_.assumptions.size());
  std::vector<Lit> ones;
  for (std::size_t i = 0; i < value.size(); ++i) {
    ones.push_back(~question_.word[i]);
    if (value[i] == ones.back()) continue;
    excluded_.add(ones);
    ones.pop_back();
  }
  excluded_.add(ones);
}

void MoveJudge::close(const CircuitVerdict& verdict) {
  require(verdict.winner_of(rest()) != mover_of(formula_), "a winning move is left");
  is_closed_ = true;
}

bool MoveJudge::has_answer() const {
  if (is_closed_) return true;
  if (values_.empty() || question_.kind == Question::Kind::BestMove) return false;
  return question_.kind == Question::Kind::Winner || values_.size() >= question_.most_moves;
}

QuestionVerdict MoveJudge::verdict() const {
  require(has_answer(), "the search for moves has ended before its answer was certified");
  return {formula_, values_.empty() ? opponent_of(mover_of(formula_)) : mover_of(formula_)};
}

}  // namespace qwitness
