#include "validate/certificate.hpp"

#include "core/error.hpp"
#include "validate/lrat_checker.hpp"
#include "validate/search.hpp"

namespace qwitness {
namespace {

Player validate_for(Player winner, const Formula& formula, const Netlist& netlist,
                    const CertificateOptions& options) {
  const LegalStrategy strategy(formula, netlist, winner);
  const Cnf cnf = validation_cnf(formula, strategy);
  if (options.on_cnf) options.on_cnf(cnf);
  if (!options.proof) {
    validate_by_search(formula, strategy, cnf);
    return winner;
  }
  LratChecker checker(cnf);
  options.proof(checker);
  checker.finish();
  return winner;
}

}  // namespace

Player validate_certificate(const Formula& formula, const Netlist& netlist,
                            const CertificateOptions& options) {
  const std::vector<Player> winners = possible_winners(formula, netlist);
  try {
    return validate_for(winners.front(), formula, netlist, options);
  } catch (const Rejection&) {
    if (winners.size() == 1 || options.proof) throw;
  }
  return validate_for(winners.back(), formula, netlist, options);
}

}  // namespace qwitness
