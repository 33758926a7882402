#include "tools/strategy-check/confirmation.hpp"

#include <optional>
#include <string>
#include <utility>

#include "core/error.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/run.hpp"
#include "tools/common/verified_checker.hpp"

namespace qwitness {

Confirmation::Confirmation(Operands& operands, std::optional<Input>& proof, bool synthesises) {
  if (synthesises) throw InputError("--synthesis excludes --validator verified, which decides only truth");
  if (!proof || !operands.formula)
    throw InputError(
        "--validator verified needs the formula and --proof; qbf-certify can find a circuit's proof");
  program_ = find_verified_checker();
  formula_ = share_formula_with_checker(*operands.formula);
  circuit_ = share_with_checker(operands.evidence.value());
  const std::string name = proof->name();
  proof_ = std::move(*proof).into_store();
  proof = Input::from_store(proof_, name);
}

void Confirmation::demand(Run& run, Player winner) const {
  VerifiedCheck check(run, program_, *formula_, *circuit_);
  StoreSource proof(*proof_, 0);
  copy_bytes(proof, check);
  check.confirm(winner);
}

}  // namespace qwitness
