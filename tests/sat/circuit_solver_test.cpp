#include "sat/circuit_solver.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"
#include "tests/support/random_graph.hpp"
#include "tests/support/seeded.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness::testing {
namespace {

CircuitSolver solver_for_levels(const WideAig& graph, QuantifierLevel first, QuantifierLevel last) {
  return {graph, {SatSolver::Effort::ManyCalls, first, last, [](Signal /*signal*/) { return true; }}};
}

SatSolver::Answer solve_under(CircuitSolver& solver, std::initializer_list<Lit> assumptions) {
  solver.encode_used_gates();
  std::uint64_t ticks = 0;
  return solver.traced().solve(Literals(assumptions.begin(), assumptions.size()), ticks,
                               [] { return false; });
}

/// The Tseitin clause that a reason names.
std::vector<Signal> tseitin_clause_of(const WideAig& graph, Hint reason) {
  if (reason.kind() == Hint::Kind::BinaryClause) {
    const Signal gate = graph.gate_of_edge(reason.position());
    return {~gate, graph.operands(gate)[reason.position() - graph.first_edge(gate)]};
  }
  REQUIRE(reason.kind() == Hint::Kind::LongClause);
  std::vector clause{reason.signal()};
  for (const Signal operand : graph.operands(reason.signal())) clause.push_back(~operand);
  return clause;
}

}  // namespace

TEST_CASE("the lazy encoding decides as truth tables do, and each clause is the one that its reason names") {
  std::array<std::uint64_t, 2> answers{};
  for (std::uint64_t i = 0; i < case_count(200); ++i) {
    Random random(i);
    const RandomGraph model(random);
    CircuitSolver solver = solver_for_levels(model.graph, 0, 3);
    for (int call = 0; call < 6; ++call) {
      const Signal a = model.pick(random);
      const Signal b = model.pick(random);
      if (a.is_constant() || b.is_constant() || a.node() == b.node()) continue;
      const std::uint64_t both = model.truth_table(a) & model.truth_table(b);
      const bool is_satisfiable =
          solve_under(solver, {solver.use(a), solver.use(b)}) == SatSolver::Answer::Satisfiable;
      REQUIRE(is_satisfiable == (both != 0));
      ++answers.at(is_satisfiable ? 1 : 0);
      if (!is_satisfiable) continue;
      unsigned row = 0;
      for (unsigned k = 0; k < 6; ++k) row |= (solver.is_true(Aig::input(k)) ? 1U : 0U) << k;
      REQUIRE((both >> row) % 2 == 1);
    }
    for (std::uint32_t k = 0; k < solver.clause_count(); ++k) {
      REQUIRE(std::ranges::equal(solver.traced().given_clauses(std::array{k})[0],
                                 tseitin_clause_of(model.graph, solver.reason(k)), {},
                                 [&](Lit literal) { return solver.signal(literal); }));
    }
  }
  CHECK(std::ranges::min(answers) > 0);
}

TEST_CASE("a gate is encoded once, in the direction of its use, and not at all outside the solver's levels") {
  WideAig graph(RandomGraph::levels);
  const Signal outer = graph.create_and({Aig::input(0), Aig::input(1)});
  const Signal gate = graph.create_and({outer, Aig::input(2), Aig::input(3)});
  CircuitSolver solver = solver_for_levels(graph, 2, 3);
  solver.use(gate);
  solver.use(gate);
  solver.encode_used_gates();
  CHECK(solver.clause_count() == 3);
  CHECK(std::ranges::equal(solver.cut_points(), std::array{solver.literal_of(outer)}));
  CHECK(solve_under(solver, {solver.use(gate), solver.use(~Aig::input(0))}) ==
        SatSolver::Answer::Satisfiable);
  CHECK(solve_under(solver, {solver.use(gate), solver.use(~outer)}) == SatSolver::Answer::Unsatisfiable);
  solver.use(~gate);
  solver.encode_used_gates();
  CHECK(solver.clause_count() == 4);
}

TEST_CASE("copies share the first level of the solver, and nothing after it") {
  WideAig graph(RandomGraph::levels);
  const Signal shared = Aig::input(0);
  const Signal local = Aig::input(4);
  const Signal gate = graph.create_and({shared, local});
  CircuitSolver solver = solver_for_levels(graph, 1, 3);
  const Lit first = solver.use(gate, CopyIndex{1});
  CHECK(solver.copy_of(first) == CopyIndex{1});
  CHECK(solve_under(solver, {first, solver.use(~local, CopyIndex{2})}) == SatSolver::Answer::Satisfiable);
  CHECK(solve_under(solver, {first, solver.use(~local, CopyIndex{1})}) == SatSolver::Answer::Unsatisfiable);
  CHECK(solve_under(solver, {first, solver.use(~shared, CopyIndex{2})}) == SatSolver::Answer::Unsatisfiable);
}

}  // namespace qwitness::testing
