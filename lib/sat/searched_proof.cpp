#include "sat/searched_proof.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "sat/hinted_proof.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

bool write_searched_proof(const Cnf& cnf, LemmaSink& sink) {
  TracedSolver solver(SatSolver::Effort::Search);
  Cnf::Scratch scratch;
  for (std::size_t i = 0; i < cnf.size(); ++i) solver.add(cnf.clause(i, scratch));
  std::uint64_t ticks = 0;
  if (solver.solve({}, ticks, [] { return false; }) != SatSolver::Answer::Unsatisfiable) return false;
  const HintedProof proof = solver.prove(std::array{solver.last_refutation()});

  const std::vector<std::uint32_t> last_uses = proof.last_uses();
  std::vector<ClauseId> ids;
  std::vector<ClauseId> cited;
  std::uint64_t last_id = cnf.size();
  for (std::size_t step = 0; step < proof.size(); ++step) {
    ids.push_back(ClauseId{proof.is_given(step) ? proof.origins[step] + std::uint64_t{1} : ++last_id});
    if (proof.is_given(step)) continue;
    cited.clear();
    for (const std::uint32_t hint : proof.hints[step]) cited.push_back(ids[hint]);
    sink.add(ids.back(), proof.clauses[step], cited);
    if (proof.clauses[step].empty()) break;
    cited.clear();
    for (const std::uint32_t hint : proof.hints[step]) {
      if (last_uses[hint] == step && !proof.is_given(hint)) cited.push_back(ids[hint]);
    }
    if (!cited.empty()) sink.remove(cited);
  }
  return true;
}

}  // namespace qwitness
