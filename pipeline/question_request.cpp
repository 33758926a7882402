#include "pipeline/question_request.hpp"

#include <cstdint>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"

namespace qwitness {
namespace {

std::vector<Lit> outermost_literals(const Formula& formula, const LiteralList& list) {
  LitMap<std::uint8_t> is_named(2 * outermost_block(formula).size());
  std::vector<Lit> literals;
  for (const Lit literal : list.read(formula)) {
    const Var var = literal.var();
    if (formula.prefix.block_of(var) != 0) {
      throw InputError("{}: variable {} is in block {}, but a first move sets only the outermost, {} block",
                       list.option, formula.names.name(var), formula.prefix.block_of(var) + 1,
                       adjective(mover_of(formula)));
    }
    if (is_named[~literal] != 0)
      throw InputError("{}: variable {} gets both values", list.option, formula.names.name(var));
    if (std::exchange(is_named[literal], 1) == 0) literals.push_back(literal);
  }
  return literals;
}

std::vector<Lit> outermost_variables(const Formula& formula, const LiteralList& list) {
  std::vector<Lit> variables = outermost_literals(formula, list);
  for (const Lit literal : variables) {
    if (literal.negative())
      throw InputError("{}: {} is a literal, but this takes variables", list.option,
                       formula.names.name(literal));
  }
  if (variables.empty()) throw InputError("{} names no variable", list.option);
  return variables;
}

}  // namespace

Question question_for(const Formula& formula, const QuestionRequest& request) {
  Question question;
  if (request.assume) question.assumptions = outermost_literals(formula, *request.assume);
  if (request.all_moves) {
    question.kind = Question::Kind::AllMoves;
    question.most_moves = request.max_moves.value_or(question.most_moves);
    if (request.show) question.word = outermost_variables(formula, *request.show);
    for (const Var var : request.show ? VarRange{} : outermost_block(formula))
      question.word.emplace_back(var);
  } else if (request.optimises()) {
    question.kind = Question::Kind::BestMove;
    question.word = outermost_variables(formula, request.least ? *request.least : *request.greatest);
    for (Lit& better : question.word) better = better ^ request.least.has_value();
  }
  return question;
}

}  // namespace qwitness
