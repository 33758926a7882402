#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

/// Boolean functional synthesis: for a relation F(X,Y), finds functions f with F(X,f(X)) for each input X
/// that has a solution Y at all.
///
/// The variables Y are the *outputs*. Those that some clauses define become gates (circuit_qbf.hpp), and
/// `fix_outputs` finds more that need no search. The rest of the matrix falls into *parts*, which share no
/// output. Each part is solved by counterexamples: a SAT solver finds an input that has a solution, but that
/// no *response* of the part serves yet. That solution is generalised to the next response, which is a
/// function for each output. Once there is no such input, the part's functions are the decision list of its
/// responses, and the solver's refutation proves them right.
class SynthesisEngine final : public Engine {
 public:
  /// The engine is set up in its first turn. A response counts as a conflict.
  explicit SynthesisEngine(const Formula& relation, EngineOptions options = {});
  ~SynthesisEngine() override;

  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override { return Player::Exists; }
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override;
  std::uint64_t bytes() const override;

 private:
  class Search;

  const Formula& relation_;
  EngineOptions options_;
  std::unique_ptr<Search> search_;
};

}  // namespace qwitness
