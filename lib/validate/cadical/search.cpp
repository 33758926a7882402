#include "validate/cadical/search.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/simulation.hpp"
#include "core/error.hpp"
#include "core/literal.hpp"
#include "validate/cadical/cone_solver.hpp"
#include "validate/cadical/miter.hpp"

namespace qwitness {
namespace {

/// For a *relation*, the premises say that `miter.solution` satisfies the matrix, and the targets that the
/// functions, `miter.played`, do. Where an output has no choice, the two agree. The *guesses* are the binary
/// clauses that say so. They are tried from the inputs up, each with a small effort, and kept if they follow.
/// Then the targets follow from the premises by propagation. A counterexample to one guess also removes the
/// others that it refutes.
void guess_forced_outputs(const Miter& miter, ConeSolver& solver) {
  std::vector<std::array<Signal, 2>> guesses;
  for (const Var var : first_variables(miter.solution.size())) {
    for (const bool value : {false, true}) {
      if (miter.played[var] != miter.solution[var])
        guesses.push_back({miter.played[var] ^ value, miter.solution[var] ^ !value});
    }
  }
  std::ranges::sort(guesses, std::greater());
  constexpr int most_failures = 64;
  constexpr int most_conflicts = 100;
  for (int failures = 0; !guesses.empty() && failures < most_failures;) {
    const ConeSolver::Finding finding = solver.prove(guesses.back(), most_conflicts);
    guesses.pop_back();
    if (finding != ConeSolver::Finding::Follows) ++failures;
    if (finding != ConeSolver::Finding::Fails) continue;
    const Evaluation values(miter.aig, solver.inputs());
    std::erase_if(guesses,
                  [&](const auto& guess) { return !values.is_true(guess[0]) && !values.is_true(guess[1]); });
  }
}

/// The *pieces* are the target clauses, with each unit clause of an AND gate replaced by those of its
/// operands. Those of the earliest gates come first, since the later ones may build on them.
std::vector<std::vector<Signal>> pieces_of_targets(const Miter& miter) {
  std::vector<std::vector<Signal>> pieces;
  KeyedVector<Signal, std::uint8_t> is_piece(2 * miter.aig.node_count());
  std::vector<Signal> units;
  for (std::size_t k = 0; k < miter.targets.size(); ++k) {
    std::vector<Signal> clause(miter.targets[k].begin(), miter.targets[k].end());
    std::ranges::sort(clause, std::greater());
    if (clause.size() == 1) {
      units.push_back(clause.front());
    } else {
      pieces.push_back(std::move(clause));
    }
  }
  while (!units.empty()) {
    const Signal unit = units.back();
    units.pop_back();
    if (std::exchange(is_piece[unit], 1) != 0) continue;
    if (unit.negative() || !miter.aig.is_gate(unit.node())) {
      pieces.push_back({unit});
    } else {
      units.insert(units.end(),
                   {miter.aig.operands(unit.node()).left, miter.aig.operands(unit.node()).right});
    }
  }
  std::ranges::sort(pieces);
  return pieces;
}

/// Marks the pieces that follow from their *window*, the few gates nearest to them. In one solver for the
/// whole circuit, each call would propagate an input through all the gates that read it, which is quadratic
/// for many easy pieces.
std::vector<bool> prove_in_windows(const Aig& aig, const std::vector<std::vector<Signal>>& pieces) {
  constexpr std::size_t window_gates = 64;
  constexpr std::size_t calls_per_solver = 200;
  constexpr int most_conflicts = 30;
  // Each success pays for a failure. Where windows keep failing, they are given up.
  int credit = 50;
  std::vector<bool> follows(pieces.size());
  std::optional<ConeSolver> solver;
  for (std::size_t i = 0; i < pieces.size() && credit > 0; ++i) {
    if (i % calls_per_solver == 0) solver.emplace(aig, window_gates);
    follows[i] = solver->prove(pieces[i], most_conflicts) == ConeSolver::Finding::Follows;
    credit += follows[i] ? 1 : -1;
  }
  return follows;
}

}  // namespace

std::optional<std::vector<bool>> find_counterexample(const Miter& miter) {
  const std::vector<std::vector<Signal>> pieces = pieces_of_targets(miter);
  const std::vector<bool> follows = prove_in_windows(miter.aig, pieces);
  if (std::ranges::count(follows, false) == 0) return std::nullopt;

  ConeSolver solver(miter.aig);
  for (std::size_t k = 0; k < miter.premises.size(); ++k) solver.add_premise(miter.premises[k]);
  guess_forced_outputs(miter, solver);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const std::vector<Signal>& piece = pieces[i];
    if (follows[i]) {
      solver.add_premise(piece);
      continue;
    }
    constexpr int conflicts_of_easy_piece = 300;
    ConeSolver::Finding finding = solver.prove(piece, conflicts_of_easy_piece);
    if (finding == ConeSolver::Finding::Unknown) {
      solver.allow_elimination();
      finding = solver.prove(piece);
    }
    if (finding == ConeSolver::Finding::Fails) return solver.inputs();
    if (finding != ConeSolver::Finding::Follows) throw Undecided("CaDiCaL gave up on the validation formula");
  }
  return std::nullopt;
}

}  // namespace qwitness
