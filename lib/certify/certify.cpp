#include "certify/certify.hpp"

namespace qwitness {

Certified certify(const Proof& proof, const CertifyOptions& options) {
  if (options.validate.validator == Validator::None) throw std::logic_error("certifying needs a validator");
  const auto begin = [&](std::string_view stage) {
    if (options.on_stage) options.on_stage(stage);
  };
  begin("check");
  const CheckResult checked = check_and_keep(proof, options.check);
  begin("extract");
  const Extraction extraction(checked.proof, options.extract);
  Layout layout = lay_out_for_validation(checked.proof, extraction);
  begin("validate");
  const ValidationReport validation = validate(checked.proof, extraction, layout, options.validate);
  layout.drop_helper_gates();
  return {proof.game.winner(), checked.report, extraction.method(), validation, std::move(layout.netlist)};
}

}  // namespace qwitness
