#include "witness/searched_proof.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/lemma_stream.hpp"

namespace qwitness {

std::optional<Derivation> search_refutation(const Cnf& cnf) {
  std::uint64_t ticks = 0;
  return search_refutation(cnf, ticks, [] { return false; });
}

std::optional<Derivation> search_refutation(const Cnf& cnf, std::uint64_t& ticks,
                                            const std::function<bool()>& is_over_budget) {
  TracedSolver solver(SatSolver::Effort::Search);
  Cnf::Scratch scratch;
  for (std::size_t i = 0; i < cnf.size(); ++i) solver.add(cnf.clause(i, scratch));
  if (solver.solve({}, ticks, is_over_budget) != SatSolver::Answer::Unsatisfiable) return std::nullopt;
  return solver.prove(std::array{solver.last_refutation()});
}

bool write_searched_proof(const Cnf& cnf, LemmaSink& sink) {
  const std::optional<Derivation> refutation = search_refutation(cnf);
  if (!refutation) return false;
  LemmaStream stream(cnf, sink);
  Cnf::Scratch scratch;
  // `replay` writes the lemmas, and leaves the clauses of the CNF to this callback. LRAT ids count from 1.
  const auto offer = [&](Hint given) {
    stream.offer(ClauseId{given.position() + std::uint64_t{1}}, cnf.clause(given.position(), scratch),
                 input_of);
  };
  refutation->replay(stream, offer, [](std::size_t /*lemma*/) {});
  return true;
}

}  // namespace qwitness
