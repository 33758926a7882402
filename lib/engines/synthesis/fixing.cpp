#include "engines/synthesis/fixing.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/cone.hpp"
#include "engines/synthesis/plan.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/settling.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {
namespace {

class Fixer {
 public:
  Fixer(Board& board, SolutionSolver& solver, std::uint64_t& ticks)
      : board_(board),
        graph_(board.graph()),
        level_(output_level(board)),
        solver_(solver),
        ticks_(ticks),
        samples_(graph_, ticks),
        substitution_(graph_) {
    for (const Signal input : inputs_of(board)) samples_.set(input, /*value=*/false);
  }

  Functions fix() && {
    constexpr int most_rounds = 16;
    for (int round = 0; round < most_rounds; ++round) {
      const std::size_t before = fixed_.outputs.size();
      fix_forced(reduced_matrix());
      fix_unate(reduced_matrix());
      if (fixed_.outputs.size() == before) break;
    }
    return std::move(fixed_);
  }

 private:
  Signal reduced_matrix() {
    put_functions(substitution_, level_, fixed_.outputs, fixed_.values);
    const Signal matrix = substitution_.image(board_.aim(Player::Exists));
    ticks_ += substitution_.take_ticks();
    return matrix;
  }

  void add(Signal output, Signal value) {
    fixed_.outputs.push_back(output);
    fixed_.values.push_back(value);
  }

  void fix_forced(Signal matrix) {
    Settling settling(graph_, level_, std::array{matrix}, ticks_);
    settling.begin();
    while (const std::optional<Signal> output = settling.next_constrained()) {
      const Settling::Allowed allowed = settling.allowed(*output);
      if (!is_forced(allowed)) continue;
      // The older signal is mostly the smaller circuit.
      add(*output, std::min(allowed.if_true, ~allowed.if_false));
      settling.settle(*output, fixed_.values.back());
    }
  }

  bool is_forced(const Settling::Allowed& allowed) {
    if (graph_.all({allowed.if_false, allowed.if_true}) == always_false) return true;
    if ((samples_.bits(allowed.if_false) & samples_.bits(allowed.if_true)) != 0 ||
        failures_ > SolutionSolver::most_failures)
      return false;
    if (solver_.try_to_rule_out({allowed.if_false, allowed.if_true}) == SatSolver::Answer::Unsatisfiable)
      return true;
    ++failures_;
    return false;
  }

  void fix_unate(Signal matrix) {
    const std::vector<Signal> cone = cone_of(graph_, std::array{matrix}, level_);
    KeyedVector<Signal, std::uint8_t> is_wanted(2 * graph_.node_count());
    is_wanted[matrix] = 1;
    for (auto node = cone.rbegin(); node != cone.rend(); ++node) {
      for (const Signal operand : graph_.operands(*node)) {
        is_wanted[operand] |= is_wanted[*node];
        is_wanted[~operand] |= is_wanted[~*node];
      }
      if (!graph_.is_gate(*node) && is_wanted[*node] != is_wanted[~*node])
        add(*node, always_false ^ (is_wanted[*node] != 0));
    }
    ticks_ += 20 * cone.size();
  }

  Board& board_;
  WideAig& graph_;
  Level level_;
  SolutionSolver& solver_;
  std::uint64_t& ticks_;
  Samples samples_;
  Substitution substitution_;
  Functions fixed_;
  int failures_ = 0;
};

}  // namespace

Functions fix_outputs(Board& board, SolutionSolver& solver, std::uint64_t& ticks) {
  return Fixer(board, solver, ticks).fix();
}

}  // namespace qwitness
